<!-- One picture as an output will hold it, made by the export's own code. It resolves with the finishing chosen. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { explain } from '../../shared/model/errors.ts';
  import type { Picture } from '../../shared/model/picture.ts';
  import { NO_FINISHING, type OutputSpec } from '../../shared/model/recipe.ts';
  import { AS_IT_IS } from '../../shared/viewing/framing.ts';
  import { FITTED } from '../../shared/viewing/layout.ts';
  import { DEFAULT_VIEW_SETTINGS } from '../../shared/viewing/scene-renderer.ts';
  import { askViewWorker } from '../../workers/web/view/client.ts';
  import { outputOrigin, type Subject } from '../../workers/web/view/subject.ts';
  import { pictureName } from '../stage/picture-name.ts';
  import Stage from '../stage/Stage.svelte';
  import { Viewport } from '../stage/viewport.svelte.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import Segments from '../widgets/Segments.svelte';
  import { UndoHistory } from '../widgets/undo-history.svelte.ts';
  import UndoButtons from '../widgets/UndoButtons.svelte';
  import FinishingFields from './FinishingFields.svelte';

  const {
    picture,
    spec: given,
    close,
  }: Closable<OutputSpec> & { picture: Picture; spec: OutputSpec } = $props();

  const SIDES = { before: 'Before', after: 'After' };
  const BORDERS = {
    cropped: 'border cropped off',
    none: 'no border found',
    unsure: 'unsure of a border, so not cropped',
  };
  const viewport = new Viewport();
  viewport.vantage = { ...FITTED, scale: 1 };

  const history = new UndoHistory<OutputSpec>(untrack(() => given));
  const spec = $derived(history.state);
  let side = $state<keyof typeof SIDES>('after');
  let subject = $state.raw<Subject>();
  let status = $state('');

  function choose(choice: Partial<OutputSpec>): void {
    history.change('the change', { ...spec, ...choice });
    side = 'after';
  }

  $effect(() => {
    const origin = outputOrigin(picture, side === 'after' ? spec : { ...spec, ...NO_FINISHING });
    let isWanted = true;
    status = 'Making it…';
    askViewWorker((worker) => worker.prepareOutput(origin)).then(
      (made) => {
        if (!made || !isWanted) return;
        const { size, border } = made;
        viewport.picture = size;
        subject = { origin, size, framing: AS_IT_IS, settings: DEFAULT_VIEW_SETTINGS };
        status = [`${size.width} × ${size.height}`, border && BORDERS[border]].filter(Boolean).join(', ');
      },
      (error) => isWanted && ([subject, status] = [undefined, explain(error)]),
    );
    return () => (isWanted = false);
  });
</script>

<Dialog
  title="Preview of {pictureName(picture)}"
  width={1000}
  {close}
  onsubmit={() => close(spec === given ? undefined : spec)}
>
  <div class="choices" {@attach history.joinGestures}>
    <FinishingFields {spec} {choose} />
    <UndoButtons {history} />
    <Segments label="Finishing" options={SIDES} value={side} onchange={(chosen) => (side = chosen)} />
    <button type="button" onclick={() => (viewport.isFitted ? viewport.zoomTo(1) : viewport.fit())}>
      {viewport.isFitted ? '100 %' : 'Fit'}
    </button>
  </div>
  <div class="floor">
    {#if subject}<Stage {subject} {viewport} label="Preview" />{/if}
  </div>
  <p class="muted" role="status">{status}</p>
  {#snippet actions()}
    <button class="primary">Use these</button>
  {/snippet}
</Dialog>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr)) auto auto 70px;
    align-items: end;
    gap: 8px;
  }
  .floor {
    flex: none;
    height: calc(100vh - 310px);
    background: var(--surround);
  }
</style>
