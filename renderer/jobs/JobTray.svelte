<script lang="ts">
  import { isOver } from '../../shared/model/jobs.ts';
  import ResumeOffer from '../deliveries/ResumeOffer.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import ActivityBar from './ActivityBar.svelte';
  import FinishedJob from './FinishedJob.svelte';
  import { summary } from './summary.ts';

  const folder = $derived(session.info?.collection?.folder);

  // The host forgets a collection's jobs when it is closed.
  $effect(() => {
    void folder;
    void attempt(() => jobs.follow());
  });
</script>

<section aria-label="Jobs">
  {#key folder}{#if folder}<ResumeOffer />{/if}{/key}
  <ActivityBar />
  {#each jobs.all as job (job.id)}
    {@const { id, title, state } = job}
    <div class="row job">
      <!-- Only the end is announced: a count that changes all the time would drown everything else. -->
      <span class="summary" role="status" aria-busy={state === 'running'}>
        <strong>{title}</strong>
        {summary(job)}
      </span>
      {#if isOver(job)}
        <FinishedJob {job} />
      {:else}
        <!-- Only pictures can be left undone. What follows them runs to its end. -->
        {@const disabled = state === 'cancelling' || job.stage !== undefined}
        {@const paused = state === 'paused'}
        {@const { done, total } = job.stage ?? job}
        {#if total === null}
          <progress class="grow" aria-label={title}></progress>
        {:else}
          <progress class="grow" aria-label={title} value={done} max={total || 1}></progress>
        {/if}
        <button {disabled} onclick={() => attempt(() => jobs.control(id, paused ? 'resume' : 'pause'))}>
          {paused ? 'Resume' : 'Pause'}
        </button>
        <button {disabled} onclick={() => attempt(() => jobs.control(id, 'cancel'))}>Cancel</button>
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
  section :global(.job) {
    gap: 12px;
    padding: 5px 12px;
    border-top: 1px solid var(--line);
  }
  section :global(.grow) {
    overflow-wrap: anywhere;
  }
  .summary {
    font-variant-numeric: tabular-nums;
  }
</style>
