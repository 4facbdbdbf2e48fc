<script lang="ts">
  import { VList } from 'virtua/svelte';
  import { library } from '../state/library.svelte.ts';
  import { thumbnailUrl } from './thumbnail-url.ts';

  const CELL = 200;
  let width = $state(0);
  const columns = $derived(Math.max(1, Math.floor(width / CELL)));
  const rows = $derived(Array.from({ length: Math.ceil((library.total ?? 0) / columns) }, (_, row) => row));
</script>

<div class="grow" bind:clientWidth={width}>
  <VList data={rows} itemSize={CELL}>
    {#snippet children(row)}
      <div class="cells" style:grid-template-columns="repeat({columns}, 1fr)">
        {#each { length: columns }, column (column)}
          {@const index = row * columns + column}
          {@const picture = library.at(index)}
          {#if picture}
            <button
              class="quiet"
              aria-pressed={index === library.index}
              onclick={() => library.goTo(index)}
              ondblclick={() => (library.view = 'single')}
            >
              <img src={thumbnailUrl(picture)} alt="" />
              {picture.file}
            </button>
          {/if}
        {/each}
      </div>
    {/snippet}
  </VList>
</div>

<style>
  .cells {
    display: grid;
    height: 200px;
    padding: 4px;
  }
  button {
    flex-direction: column;
  }
  img {
    width: 170px;
    height: 150px;
    object-fit: contain;
  }
</style>
