<script lang="ts">
  import { library } from '../state/library.svelte.ts';
  import Viewer from '../viewer/Viewer.svelte';
  import Grid from './Grid.svelte';
  import Inspector from './Inspector.svelte';
</script>

<main>
  {#if library.view === 'grid'}
    <Grid />
    <aside aria-label="Inspector"><Inspector /></aside>
  {:else}
    <Viewer />
  {/if}
</main>

<style>
  main {
    display: flex;
  }
  aside {
    width: 300px;
    overflow: auto;
    background: var(--panel);
  }
</style>
