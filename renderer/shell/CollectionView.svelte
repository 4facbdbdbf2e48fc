<script lang="ts">
  import Albums from '../albums/Albums.svelte';
  import DiscsView from '../discs/DiscsView.svelte';
  import Filmstrip from '../library/Filmstrip.svelte';
  import Grid from '../library/Grid.svelte';
  import Inspector from '../library/inspector/Inspector.svelte';
  import ListIcons from '../library/ListIcons.svelte';
  import NoPictures from '../library/NoPictures.svelte';
  import { panels } from '../library/panels.svelte.ts';
  import Sidebar from '../library/Sidebar.svelte';
  import StatusBar from '../library/StatusBar.svelte';
  import { library } from '../state/library.svelte.ts';
  import PanelEdge from './PanelEdge.svelte';
  import Viewer from './Viewer.svelte';

  const { sidebar, inspector } = panels;
</script>

<!-- The command line may have changed the collection while another window was in front. -->
<svelte:window onfocus={() => library.refresh()} />

<main>
  <div
    class="panes"
    style:--left-panel="{sidebar.width}px"
    style:--right-panel="{inspector.isShown ? inspector.width : 0}px"
    style:--right-panel-display={inspector.isShown ? undefined : 'none'}
  >
    {#if library.view === 'discs'}
      <DiscsView />
    {:else if library.view === 'grid'}
      {#if sidebar.isShown}<Sidebar><Albums /></Sidebar><PanelEdge side="left" />{/if}
      {#if library.total && !library.problem}<Grid />{:else}<NoPictures />{/if}
      {#if inspector.isShown}<PanelEdge side="right" />
        <aside aria-label="Inspector"><Inspector /></aside>{/if}
    {:else if library.problem}
      <NoPictures />
    {:else}
      <Viewer />
      {#if inspector.isShown}<PanelEdge side="right" />{/if}
    {/if}
  </div>
  {#if library.view === 'single' || library.view === 'compare'}<Filmstrip />{/if}
  {#if library.view !== 'discs'}<StatusBar />{/if}
  <ListIcons />
</main>

<style>
  main {
    display: flex;
    flex-direction: column;
  }
  .panes {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    overflow: clip;
  }
  aside {
    flex: none;
    width: var(--right-panel);
    overflow: hidden auto;
    contain: strict;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
</style>
