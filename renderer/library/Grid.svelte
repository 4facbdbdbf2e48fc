<script lang="ts">
  import { layout } from './layout.svelte.ts';
  import PictureList from './PictureList.svelte';
  import { preferences } from './preferences.svelte.ts';

  /** Room for the caption and the badges, less what a cell that is not quite square saves. */
  const [CAPTION, SHAPE] = [44, 0.8];

  let width = $state(0);
  let height = $state(0);
  const columns = $derived(Math.max(1, Math.round(width / preferences.thumbnailSize)));
  const step = $derived(Math.round((width / columns) * SHAPE) + CAPTION);

  $effect(() => {
    layout.columns = columns;
    layout.rows = Math.max(1, Math.floor(height / step));
  });
</script>

<div class="grow" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}<PictureList label="Pictures" {step} {columns} />{/if}
</div>

<style>
  div {
    padding: 4px 2px 0 4px;
  }
</style>
