<script lang="ts">
  import Descending from '@lucide/svelte/icons/arrow-down-wide-narrow';
  import Ascending from '@lucide/svelte/icons/arrow-up-narrow-wide';
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { count, figure } from '../../shared/base/words.ts';
  import { SORT_KEYS, type SortKey } from '../../shared/model/query.ts';
  import { library } from '../state/library.svelte.ts';
  import { prefer, preferences, THUMBNAIL_SIZES } from '../state/preferences.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { narrow } from './filters.ts';
  import { layout } from './layout.svelte.ts';
  import { panels } from './panels.svelte.ts';

  const NEWS_MS = 6000;
  const SORTS: Record<SortKey, string> = {
    label: 'Disc order',
    disc: 'Import order',
    identifier: 'Identifier',
    title: 'Title',
    flag: 'Flag',
    rating: 'Stars',
    film: 'Film',
    scanner: 'Scanner',
    scanned: 'Scan date',
    level: 'Level',
    damage: 'Damage',
    clipping: 'Clipping',
    exported: 'Export date',
  };

  const { query, total, selection, view } = $derived(library);
  const summary = $derived(
    [
      view === 'grid'
        ? count(total ?? 0, 'picture')
        : `${figure(library.index + 1)} of ${figure(total ?? 0)}`,
      library.isFiltered && 'filtered',
      selection.size > 0 && `${figure(selection.size)} selected`,
    ]
      .filter(Boolean)
      .join(' · '),
  );

  $effect(() => {
    if (!layout.news) return;
    const timer = setTimeout(() => (layout.news = ''), NEWS_MS);
    return () => clearTimeout(timer);
  });
</script>

{#snippet toggle(panel: typeof panels.sidebar, side: string, icon: typeof PanelLeft)}
  <IconButton
    label="{panel.isShown ? 'Hide' : 'Show'} the {side} panel"
    {icon}
    onclick={() => panel.show(!panel.isShown)}
  />
{/snippet}

<div class="row bar">
  {#if view === 'grid'}{@render toggle(panels.sidebar, 'left', PanelLeft)}{/if}
  <span class="muted" aria-live="polite">{total === null ? '' : summary}</span>
  <span class="grow line" aria-live="polite">{layout.news}</span>
  <label class="row muted">
    <input
      type="checkbox"
      checked={preferences.advance}
      onchange={({ currentTarget }) => prefer({ advance: currentTarget.checked })}
    />
    Advance after marking
  </label>
  {#if view === 'grid'}
    <div class="row">
      <label class="muted" for="sort">Sort by</label>
      <select
        id="sort"
        value={query.sort}
        onchange={({ currentTarget }) => narrow({ sort: currentTarget.value as SortKey })}
      >
        {#each SORT_KEYS as key (key)}<option value={key}>{SORTS[key]}</option>{/each}
      </select>
      <button
        class="quiet icon"
        aria-label="Reverse the order"
        title="Reverse the order"
        aria-pressed={Boolean(query.descending)}
        onclick={() => narrow({ descending: !query.descending })}
      >
        {#if query.descending}<Descending size={16} />{:else}<Ascending size={16} />{/if}
      </button>
    </div>
    <div class="row muted">
      <LayoutGrid size={14} />
      <input
        type="range"
        aria-label="Thumbnail size"
        {...THUMBNAIL_SIZES}
        bind:value={preferences.thumbnailSize}
        onchange={() => prefer({})}
        onpointerup={({ currentTarget }) => currentTarget.blur()}
      />
    </div>
  {/if}
  {@render toggle(panels.inspector, 'right', PanelRight)}
</div>

<style>
  .bar {
    flex: none;
    gap: 16px;
    height: 36px;
    padding: 0 8px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    font-size: 12px;
    white-space: nowrap;
  }
  label {
    gap: 4px;
  }
  [type='range'] {
    width: 110px;
    accent-color: var(--muted);
  }
</style>
