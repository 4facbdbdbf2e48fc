<script lang="ts">
  import { api, call } from '../state/api.ts';
  import { runCommand } from '../state/commands.ts';
  import { fetched } from '../state/fetched.svelte.ts';
  import { sorted } from './columns.ts';
  import { discList } from './disc-list.svelte.ts';
  import DiscTable from './DiscTable.svelte';

  const progress = fetched(
    () => 'discs',
    () => call(api.discs.$get()),
    0,
  );
  /** Known before the rows come, so that they are laid out once. */
  let height = $state(0);
  const all = $derived(progress.value ?? []);
  const troubled = $derived(all.filter(({ problems }) => problems.length > 0));
  const shown = $derived.by(() => {
    const wanted = discList.wanted.trim().toLowerCase();
    const found = (discList.onlyProblems ? troubled : all).filter(({ label, box, serial }) =>
      `${label} ${box} ${serial ?? ''}`.toLowerCase().includes(wanted),
    );
    return sorted(found, discList.sortedBy, discList.descending);
  });
</script>

<section class="grow" aria-label="Progress" aria-busy={!progress.value}>
  <div class="row bar">
    <h2>Discs</h2>
    <input
      type="search"
      aria-label="Find a disc"
      placeholder="Find by label, box or serial"
      bind:value={discList.wanted}
    />
    <label class="row">
      <input type="checkbox" bind:checked={discList.onlyProblems} />
      Only discs with problems ({troubled.length})
    </label>
    <span class="grow line muted hint">Click a figure for its pictures, or a disc for its details.</span>
    <button onclick={() => runCommand('disc-sheet')}>Save as a spreadsheet…</button>
  </div>
  <div class="grow" bind:clientHeight={height}>
    {#if progress.value}<DiscTable discs={shown} isWhole={shown.length === all.length} {height} />{/if}
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
  }
  section > .grow {
    min-height: 0;
  }
  .bar {
    gap: 16px;
    padding: 8px 10px;
    white-space: nowrap;
  }
  [type='search'] {
    width: 220px;
  }
  label {
    gap: 4px;
  }
  .hint {
    text-align: right;
  }
</style>
