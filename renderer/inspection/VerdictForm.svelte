<script lang="ts">
  import { DEFECTS } from '../../shared/model/workflow/inspection.ts';
  import { moment } from '../widgets/moment.ts';
  import type { InspectionSession } from './inspection-session.svelte.ts';

  const { run }: { run: InspectionSession } = $props();
  const { defect, note } = $derived(run.remarks);
  const { inspection } = $derived(run.entry);
</script>

<div class="defects" role="group" aria-label="Defect">
  {#each DEFECTS as each, i (each)}
    <button
      aria-pressed={each === defect}
      aria-keyshortcuts={String(i + 1)}
      onclick={() => run.remark({ defect: each === defect ? '' : each })}
    >
      <span class="muted" aria-hidden="true">{i + 1}</span>
      {each}
    </button>
  {/each}
</div>
<label class="field">
  <span>Note, saved with the verdict</span>
  <textarea
    rows="2"
    maxlength="20000"
    value={note}
    oninput={({ currentTarget }) => run.remark({ note: currentTarget.value })}></textarea>
</label>
<div class="row">
  <button class="grow" aria-keyshortcuts="P" onclick={() => run.judge('pass')}>
    Pass <kbd aria-hidden="true">P</kbd>
  </button>
  <button class="grow" aria-keyshortcuts="X" onclick={() => run.judge('fail')}>
    Fail <kbd aria-hidden="true">X</kbd>
  </button>
</div>
{#if run.problem}
  <p class="problem" role="alert">{run.problem}</p>
{:else if inspection}
  <p class="muted">
    {inspection.verdict === 'pass' ? 'Passed' : 'Failed'} by {inspection.inspector}, {moment(inspection.at)}
  </p>
{:else}
  <p class="muted">Inspector: {run.inspector}</p>
{/if}

<style>
  .defects {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px;
  }
  .defects button {
    justify-content: flex-start;
    padding-inline: 8px;
  }
  .defects [aria-pressed='true'] {
    border-color: var(--accent);
    font-weight: 600;
  }
  .defects .muted {
    color: #cfcfcf;
  }
  textarea {
    resize: none;
  }
  .grow {
    min-height: 36px;
  }
  p {
    font-size: 12px;
  }
</style>
