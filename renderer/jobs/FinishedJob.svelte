<!-- What follows a finished job's summary. The bar clears itself, unless it has bad news or is being used. -->
<script lang="ts">
  import type { JobProgress } from '../../shared/model/jobs.ts';
  import AuditDialog from '../audit/AuditDialog.svelte';
  import { showDisc } from '../discs/open.ts';
  import { runCommand } from '../state/commands.ts';
  import { showDialog } from '../state/dialogs.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import PassedOverDialog from './PassedOverDialog.svelte';
  import ProblemsDialog from './ProblemsDialog.svelte';

  /** Time to notice it, then to read each character of its notes. */
  const [SHOWN_MS, CHARACTER_MS] = [8000, 50];

  const { job }: { job: JobProgress } = $props();
  const { id, kind, state: ending, counts, discId } = $derived(job);
  const notes = $derived(job.notes.join(' '));
  const hasProblems = $derived(counts.failed + counts.damaged > 0);
  // The count of files passed over is always there, and matters only if some do not belong with a disc.
  const hasRemarks = $derived(job.notes.length > (job.passedOver?.unrelated === 0 ? 1 : 0));
  // An import's warnings and an audit's results are recorded nowhere else.
  const stays = $derived(
    ending === 'failed' || hasProblems || kind === 'audit' || (kind === 'import' && hasRemarks),
  );
  let visibility = $state<DocumentVisibilityState>();
  let bar: HTMLElement;

  $effect(() => {
    if (stays || visibility === 'hidden') return;
    const clear = (): unknown =>
      session.isChanging ||
      bar.matches(':hover, :has(:focus-visible)') ||
      // Another window may have cleared it first.
      jobs.dismiss(id).catch(() => jobs.follow().catch(() => undefined));
    const timer = setInterval(clear, SHOWN_MS + notes.length * CHARACTER_MS);
    return () => clearInterval(timer);
  });
</script>

<svelte:document bind:visibilityState={visibility} />

<div class="row grow" bind:this={bar}>
  <span class="grow" class:problem={ending === 'failed'}>{notes}</span>
  {#if kind === 'audit'}
    <button onclick={() => showDialog(AuditDialog, { jobId: id })}>Show results</button>
  {:else if ending !== 'failed' && hasProblems}
    <button onclick={() => showDialog(ProblemsDialog, { job })}>Show problems</button>
  {/if}
  {#if job.passedOver?.files}
    <button onclick={() => showDialog(PassedOverDialog, { job })}>Files passed over…</button>
  {/if}
  {#if discId}<button onclick={() => showDisc(discId)}>Disc details…</button>{/if}
  {#if kind === 'export'}<button onclick={() => runCommand('deliveries')}>Deliveries…</button>{/if}
  <button class="quiet" onclick={() => attempt(() => jobs.dismiss(id))}>Dismiss</button>
</div>
