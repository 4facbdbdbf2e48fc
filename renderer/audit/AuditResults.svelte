<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { onMount } from 'svelte';
  import { count, figure } from '../../shared/base/words.ts';
  import { type AuditOutcome, isProved } from '../../shared/model/workflow/audit.ts';
  import { isRendered } from '../../shared/pipeline/recipes/output-spec.ts';
  import { auditSummary } from '../../shared/recovery/audit-summary.ts';
  import { api, call } from '../state/api.ts';
  import { attempt } from '../state/notices.svelte.ts';

  const MOST_SHOWN = 500;
  /** In the order shown. A group that needs attention starts open. */
  const GROUPS = {
    damaged: { title: 'Damaged', needsAttention: true },
    failed: { title: 'Could not be checked', needsAttention: true },
    unproved: { title: 'Masters with no proof', needsAttention: true },
    remarked: { title: 'Proved, with a remark', needsAttention: true },
    skipped: { title: 'Renderings and other files with no proof', needsAttention: false },
    ok: { title: 'Proved lossless', needsAttention: false },
  };

  function groupOf({ status, encoding, problems }: AuditOutcome): keyof typeof GROUPS {
    if (status === 'skipped' && encoding && !isRendered(encoding)) return 'unproved';
    return status === 'ok' && problems.length > 0 ? 'remarked' : status;
  }

  const { jobId, notes }: { jobId: number; notes: string[] } = $props();
  let outcomes = $state.raw<AuditOutcome[]>();

  async function load(): Promise<void> {
    outcomes = await call(api.audit[':id'].$get({ param: { id: String(jobId) } }));
  }
  onMount(() => void attempt(load));
</script>

{#if outcomes}
  {@const proved = outcomes.filter(isProved).length}
  {@const troubles = outcomes.filter((outcome) => GROUPS[groupOf(outcome)].needsAttention).length}
  {@const passed = proved > 0 && troubles === 0}
  <div class="row verdict" class:problem={!passed} role="status">
    {#if passed}<CircleCheck size={20} />{:else}<TriangleAlert size={20} />{/if}
    <strong class="grow">
      {outcomes.length === 0 ? 'No picture files were found there.' : auditSummary(outcomes)}
      {#if troubles > 0}{count(troubles, 'file')} {troubles === 1 ? 'needs' : 'need'} attention.{/if}
    </strong>
  </div>
  {#each notes as note, i (i)}<p class="muted">{note}</p>{/each}
  {#each Object.entries(GROUPS) as [group, { title, needsAttention }] (group)}
    {@const files = outcomes.filter((outcome) => groupOf(outcome) === group)}
    {#if files.length > 0}
      <details open={needsAttention || proved === 0}>
        <summary>{title} ({figure(files.length)})</summary>
        {#each files.slice(0, MOST_SHOWN) as { source, problems }, i (i)}
          <p><strong>{source}</strong><br />{problems.join(' ')}</p>
        {/each}
        {#if files.length > MOST_SHOWN}<p class="muted">And {figure(files.length - MOST_SHOWN)} more.</p>{/if}
      </details>
    {/if}
  {/each}
{/if}

<style>
  .verdict {
    gap: 12px;
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--ground);
  }
  p {
    overflow-wrap: anywhere;
  }
  details p {
    margin: 8px 0 0 14px;
  }
</style>
