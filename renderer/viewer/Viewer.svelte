<script lang="ts">
  import { onDestroy } from 'svelte';
  import { startViewPool } from '../../workers/web/view-pool.ts';
  import Inspector from '../library/Inspector.svelte';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';

  const pool = startViewPool();
  const id = $derived(library.current?.id);
  onDestroy(() => pool.close());

  function show(canvas: HTMLCanvasElement): void {
    const wanted = id;
    if (!wanted) return;
    void attempt(async () => {
      const bitmap = await pool.run((worker) => worker.render(wanted));
      if (wanted !== id) return;
      Object.assign(canvas, { width: bitmap.width, height: bitmap.height })
        .getContext('2d')
        ?.drawImage(bitmap, 0, 0);
    });
  }
</script>

<div class="grow"><canvas {@attach show} width="0" height="0"></canvas></div>
<aside aria-label="Inspector"><Inspector /></aside>

<style>
  div {
    padding: 20px;
    background: var(--surround);
  }
  canvas {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  aside {
    width: 300px;
    background: var(--panel);
  }
</style>
