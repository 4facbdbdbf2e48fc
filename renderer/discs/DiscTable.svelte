<!-- Draws only the rows in view. The arrow keys move from cell to cell, and Enter opens one. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { onMount } from 'svelte';
  import { count, figure } from '../../shared/base/words.ts';
  import type { DiscProgress } from '../../shared/model/progress.ts';
  import { cellOf } from './cells.ts';
  import { BOX, type Column, COLUMNS, LABEL, PROBLEMS } from './columns.ts';
  import { discList } from './disc-list.svelte.ts';
  import { showPictures } from './open.ts';

  /** In pixels, and the same for the headings and the totals. */
  const ROW = 30;
  const SPARE_ROWS = 2;

  /** `isWhole` says that no disc is hidden, so that the totals are the collection's. `height` is in pixels. */
  const { discs, isWhole, height }: { discs: DiscProgress[]; isWhole: boolean; height: number } = $props();
  const id = $props.id();
  let scroller: HTMLElement;
  let table: HTMLElement;

  const first = $derived(Math.max(0, Math.floor(discList.scrollTop / ROW) - SPARE_ROWS));
  const end = $derived(Math.min(discs.length, first + Math.ceil(height / ROW) + 2 * SPARE_ROWS));
  /** The row after the last is that of the totals. */
  const row = $derived(Math.min(discList.row, discs.length));
  const activeId = $derived(`${id}-${row}-${discList.column}`);

  const isText = (column: Column): boolean => [LABEL, BOX, PROBLEMS].includes(column);
  const total = (column: Column): number =>
    discs.reduce((sum, disc) => sum + Number(column.valueOf(disc)), 0);
  const isUnknown = (column: Column): boolean =>
    discs.length > 0 && discs.every((disc) => column.valueOf(disc) === null);

  /** Figures go from the largest down at first. */
  function sortBy(column: Column): void {
    discList.descending =
      column === discList.sortedBy ? !discList.descending : column !== LABEL && column !== BOX;
    discList.sortedBy = column;
  }

  function moveTo(wantedRow: number, wantedColumn: number): void {
    discList.row = Math.max(0, Math.min(discs.length, wantedRow));
    discList.column = Math.max(0, Math.min(COLUMNS.length - 1, wantedColumn));
    const top = discList.row * ROW;
    scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top + 3 * ROW - height));
    discList.scrollTop = scroller.scrollTop;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target instanceof Element && event.target.closest('thead')) return;
    const [{ column }, screen] = [discList, Math.floor(height / ROW) - 2];
    const to = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - screen, column],
      PageDown: [row + screen, column],
      Home: [0, column],
      End: [discs.length, column],
    }[event.key];
    if (to) moveTo(to[0], to[1]);
    else if (event.key === 'Enter') document.getElementById(activeId)?.querySelector('button')?.click();
    else return;
    event.preventDefault();
  }

  onMount(() => {
    scroller.scrollTop = discList.scrollTop;
    discList.scrollTop = scroller.scrollTop;
    table.focus({ preventScroll: true });
  });
</script>

{#snippet spacer(rows: number)}
  {#if rows > 0}<tr aria-hidden="true" style:height="{rows * ROW}px"></tr>{/if}
{/snippet}

<div bind:this={scroller} onscroll={() => (discList.scrollTop = scroller.scrollTop)}>
  <table
    bind:this={table}
    role="grid"
    tabindex="0"
    aria-label="Discs"
    aria-rowcount={discs.length + 2}
    aria-activedescendant={(row >= first && row < end) || row === discs.length ? activeId : undefined}
    style:--row="{ROW}px"
    {onkeydown}
  >
    <thead>
      <tr aria-rowindex="1">
        {#each COLUMNS as column (column)}
          {@const order = column === discList.sortedBy && (discList.descending ? 'descending' : 'ascending')}
          <th
            scope="col"
            class:text={isText(column)}
            style:width="{column.width}%"
            aria-sort={order || undefined}
          >
            <button class="link" onclick={() => sortBy(column)}>
              {column.heading}
              {#if order === 'ascending'}<ChevronUp size={12} />{:else if order}<ChevronDown size={12} />{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {@render spacer(first)}
      {#each discs.slice(first, end) as disc, drawn (disc.id)}
        {@const index = first + drawn}
        <tr aria-rowindex={index + 2}>
          {#each COLUMNS as column, at (column)}
            {@const { text, style, tooltip, name, open } = cellOf(disc, column)}
            <td
              title={tooltip}
              class:muted={style === 'muted'}
              class:problem={!open && style === 'problem'}
              id="{id}-{index}-{at}"
              class:text={isText(column)}
              class:active={index === row && at === discList.column}
              onpointerdown={() => Object.assign(discList, { row: index, column: at })}
            >
              {#if open}<button class={['link', style]} tabindex="-1" aria-label={name} onclick={open}>
                  {text}
                </button>{:else}{text}{/if}
            </td>
          {/each}
        </tr>
      {/each}
      {@render spacer(discs.length - end)}
    </tbody>
    <tfoot>
      <tr aria-rowindex={discs.length + 2}>
        {#each COLUMNS as column, at (column)}
          {@const { query, heading } = column}
          <td
            id="{id}-{discs.length}-{at}"
            class:text={isText(column)}
            class:active={row === discs.length && at === discList.column}
          >
            {#if column === LABEL}
              Total of {count(discs.length, 'disc')}
            {:else if query && isWhole && total(column) > 0}
              <button
                class="link"
                tabindex="-1"
                aria-label="{figure(total(column))} {heading.toLowerCase()} in all"
                onclick={() => showPictures(query)}
              >
                {figure(total(column))}
              </button>
            {:else if column !== BOX}
              {isUnknown(column) ? '–' : figure(total(column))}
            {/if}
          </td>
        {/each}
      </tr>
    </tfoot>
  </table>
</div>

<style>
  div {
    height: 100%;
    overflow: auto;
    overflow-anchor: none;
    contain: strict;
  }
  table {
    min-width: 1000px;
    border-collapse: separate;
    border-spacing: 0;
    outline: none;
    table-layout: fixed;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  th,
  td {
    height: var(--row);
    padding: 0 10px;
    border-bottom-color: #333;
    text-align: right;
    vertical-align: middle;
  }
  .text {
    text-align: left;
  }
  .text:last-child {
    padding-left: 28px;
  }
  thead,
  tfoot {
    position: sticky;
    z-index: 1;
    background: var(--panel);
    font-weight: 600;
  }
  thead {
    top: 0;
  }
  tfoot {
    bottom: 0;
  }
  th button {
    display: inline-flex;
    gap: 2px;
  }
  tbody tr:hover {
    background: var(--panel);
  }
  table:focus-within:not(:has(thead :focus)) .active {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  table .link {
    min-height: 26px;
    max-width: 100%;
    padding: 0;
    border-radius: 0;
    background: none;
    vertical-align: middle;
  }
  table .link:hover:enabled {
    background: none;
    text-decoration: underline;
  }
  .good {
    color: var(--good);
  }
  td .link {
    display: block;
    width: 100%;
    text-align: inherit;
  }
</style>
