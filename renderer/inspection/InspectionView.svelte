<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import { figure } from '../../shared/base/words.ts';
  import { orientationOnly } from '../../shared/model/adjustments.ts';
  import { DEFECTS } from '../../shared/model/workflow/inspection.ts';
  import PictureStage from '../stage/PictureStage.svelte';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { belongsToControl, spell } from '../state/keys.ts';
  import { showModal } from '../widgets/show-modal.ts';
  import VirtualList from '../widgets/VirtualList.svelte';
  import type { InspectionSession } from './inspection-session.svelte.ts';
  import VerdictForm from './VerdictForm.svelte';

  const STATES = {
    pass: { word: 'Passed', Icon: CircleCheck },
    fail: { word: 'Failed', Icon: CircleX },
    none: { word: '', Icon: CircleDashed },
  };

  const { subject, run, close }: { subject: string; run: InspectionSession } & Closable = $props();
  const { entries, index, picture } = $derived(run);
  const [passed, failed] = $derived([run.tally('pass'), run.tally('fail')]);
  const left = $derived(entries.length - passed - failed);
  let panel: HTMLElement;

  const KEYS: Record<string, (() => unknown) | undefined> = {
    P: () => run.judge('pass'),
    X: () => run.judge('fail'),
    ArrowLeft: () => run.goTo(index - 1),
    ArrowRight: () => run.goTo(index + 1),
    ...Object.fromEntries(DEFECTS.map((defect, i) => [i + 1, () => run.remark({ defect })])),
  };

  function onkeydown(event: KeyboardEvent): void {
    const key = spell(event);
    // In the note, Enter and Escape only give the keys back.
    const leavesNote =
      event.target instanceof HTMLTextAreaElement && !event.isComposing && ['Enter', 'Escape'].includes(key);
    const action = leavesNote ? () => panel.focus() : !belongsToControl(event, key) && KEYS[key];
    if (!action || event.defaultPrevented) return;
    event.preventDefault();
    // A key that is held down must not judge pictures unseen.
    if (!event.repeat || key.startsWith('Arrow')) action();
  }
</script>

<svelte:window {onkeydown} />

<dialog
  {@attach showModal}
  aria-label="Inspection of {subject}"
  oncancel={() => close()}
  onclose={() => close()}
>
  <div class="stage" aria-busy={picture?.id !== run.entry.pictureId}>
    <!-- As the master will be: a crop or a brighter look could hide a defect. -->
    {#if picture}<PictureStage
        picture={{ ...picture, adjustments: orientationOnly(picture.adjustments) }}
        actualSize
      />{/if}
  </div>
  <!-- Left alone, the dialog would give the focus to a control, which keeps some keys. -->
  <div class="stack panel" bind:this={panel} tabindex="-1" autofocus>
    <div class="row">
      <h3 class="grow line">Inspecting {subject}</h3>
      <button class:primary={left === 0} onclick={() => close()}>
        {left === 0 ? 'Done' : 'Finish later'}
      </button>
    </div>
    <div>
      <h2 class="line">{run.entry.file}</h2>
      <p class="muted">{figure(index + 1)} of {figure(entries.length)} · Drag to look about. Z fits it.</p>
    </div>
    <VerdictForm {run} />
    <p role="status">
      {#if left === 0}<strong>Complete:</strong>{/if}
      {figure(passed)} passed, {figure(failed)} failed{left > 0 ? `, ${figure(left)} to go` : ''}
    </p>
    <div class="entries">
      <VirtualList
        label="The sample"
        count={entries.length}
        current={index}
        step={26}
        onpick={(at) => run.goTo(at)}
      >
        {#snippet cell(at)}
          {@const { file, inspection } = entries[at]}
          {@const { word, Icon } = STATES[inspection?.verdict ?? 'none']}
          <Icon size={14} />
          <span class="grow line">{file}</span>
          <span class={inspection?.verdict === 'fail' ? 'problem' : 'muted'}>{word}</span>
        {/snippet}
      </VirtualList>
    </div>
  </div>
</dialog>

<style>
  dialog {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 320px;
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    padding: 0;
    border: none;
    background: var(--panel);
    color: inherit;
  }
  .stage {
    position: relative;
    display: grid;
    background: var(--surround);
  }
  .panel {
    padding: 10px 14px;
    overflow: auto;
    outline: none;
  }
  .entries {
    flex: 1 0 104px;
  }
  [role='status'] {
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
</style>
