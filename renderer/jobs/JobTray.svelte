<script lang="ts">
  import { isOver, type JobProgress } from '../../shared/jobs.ts';
  import { count, figure } from '../../shared/words.ts';
  import { showDialog } from '../state/dialogs.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import ProblemsDialog from './ProblemsDialog.svelte';

  const RESULTS = { ok: 'done', skipped: 'already done', damaged: 'damaged', failed: 'failed' } as const;

  function summary(job: JobProgress): string {
    const { state, done, total, counts, secondsLeft } = job;
    if (!isOver(job)) {
      const left =
        secondsLeft === null
          ? ''
          : `, ${secondsLeft < 90 ? count(Math.ceil(secondsLeft), 'second') : count(Math.round(secondsLeft / 60), 'minute')} left`;
      return `${figure(done)} of ${figure(total)}${state === 'running' ? left : `, ${state}`}`;
    }
    const results = (Object.keys(RESULTS) as (keyof typeof RESULTS)[])
      .filter((status) => counts[status])
      .map((status) => `${figure(counts[status])} ${RESULTS[status]}`);
    return state === 'failed' ? 'failed' : `${state}: ${results.join(', ') || 'no pictures'}`;
  }
</script>

<section aria-label="Jobs">
  {#each jobs.all as job (job.id)}
    <div class="row job">
      <span role="status"><strong>{job.title}</strong> {summary(job)}</span>
      {#if isOver(job)}
        <span class="grow muted">{job.notes.join(' ')}</span>
        {#if job.counts.failed + job.counts.damaged > 0}
          <button onclick={() => showDialog(ProblemsDialog, { job })}>Show problems</button>
        {/if}
        <button class="quiet" onclick={() => attempt(() => jobs.dismiss(job.id))}>Dismiss</button>
      {:else}
        <progress class="grow" aria-label={job.title} value={job.done} max={job.total || 1}></progress>
        <button
          onclick={() => attempt(() => jobs.control(job.id, job.state === 'paused' ? 'resume' : 'pause'))}
        >
          {job.state === 'paused' ? 'Resume' : 'Pause'}
        </button>
        <button onclick={() => attempt(() => jobs.control(job.id, 'cancel'))}>Cancel</button>
      {/if}
    </div>
  {/each}
</section>

<style>
  section {
    max-height: 25vh;
    overflow: auto;
    background: var(--panel);
  }
  .job {
    gap: 12px;
    padding: 5px 12px;
    border-top: 1px solid var(--line);
  }
</style>
