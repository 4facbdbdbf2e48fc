<script lang="ts">
  import Images from '@lucide/svelte/icons/images';
  import { figure } from '../../shared/base/words.ts';
  import { library } from '../state/library.svelte.ts';
  import VirtualList from '../widgets/VirtualList.svelte';
  import { narrow } from './filters.ts';

  /** With more discs than this, the list gets a box to find one by. */
  const FEW = 12;

  let wanted = $state('');
  const { discs } = $derived(library.facets);
  const rows = $derived([
    { id: undefined, label: 'All pictures', pictures: discs.reduce((sum, disc) => sum + disc.pictures, 0) },
    ...discs.filter(
      ({ id, label, box }) =>
        id === library.query.discId || `${label} ${box}`.toLowerCase().includes(wanted.trim().toLowerCase()),
    ),
  ]);
  const current = $derived(
    library.query.albumId === undefined ? rows.findIndex(({ id }) => id === library.query.discId) : -1,
  );
</script>

<section>
  <h3 aria-level="2">Discs</h3>
  {#if discs.length > FEW}
    <input type="search" aria-label="Find a disc" placeholder="Find by label or box" bind:value={wanted} />
  {/if}
  <div>
    <VirtualList
      label="Discs"
      count={rows.length}
      {current}
      step={28}
      onpick={(index) => narrow({ discId: rows[index].id, albumId: undefined })}
    >
      {#snippet cell(index)}
        {@const row = rows[index]}
        {#if index === 0}<Images size={15} />{:else}<span class="disc"></span>{/if}
        <span class="grow line" title={row?.label}>{row?.label}</span>
        <span class="muted">{figure(row?.pictures ?? 0)}</span>
      {/snippet}
    </VirtualList>
  </div>
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 6px;
  }
  div {
    flex: 1 0 84px;
  }
  .disc {
    flex: none;
    width: 15px;
    height: 15px;
    background: var(--icon-disc) center / contain;
  }
</style>
