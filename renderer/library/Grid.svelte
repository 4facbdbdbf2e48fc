<script lang="ts">
  import { preferences } from '../state/preferences.svelte.ts';
  import { layout } from './layout.svelte.ts';
  import PictureList from './PictureList.svelte';

  /** The height of the badges and the caption, in pixels. */
  const CAPTION = 56;
  /** A thumbnail's room, height over width. Most slides lie on their side. */
  const SHAPE = 0.75;

  const { width } = $derived(layout);
  let height = $state(0);
  const columns = $derived(Math.max(1, Math.round(width / preferences.thumbnailSize)));
  const step = $derived(Math.round((width / columns) * SHAPE) + CAPTION);

  $effect(() => {
    layout.columns = columns;
    layout.rows = Math.max(1, Math.floor(height / step));
  });
</script>

<div class="grow" bind:clientWidth={layout.width} bind:clientHeight={height}>
  {#if width > 0}<PictureList label="Pictures" {step} {columns} />{/if}
</div>

<style>
  div {
    padding: 4px 2px 0 4px;
  }
</style>
