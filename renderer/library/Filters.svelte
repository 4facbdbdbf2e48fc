<script lang="ts">
  import { levelLabel, rank } from '../../shared/model/levels.ts';
  import type { PictureQuery } from '../../shared/model/query.ts';
  import { runCommand } from '../state/commands.ts';
  import { library } from '../state/library.svelte.ts';
  import Choice from './Choice.svelte';
  import { clearFilters, narrow } from './filters.ts';
  import StateChoice from './StateChoice.svelte';

  const { query, facets } = $derived(library);
  const levels = $derived(facets.levels.toSorted((a, b) => rank(a) - rank(b)));
  const filtersByScan = $derived(
    Boolean(query.film ?? query.scanner ?? query.level ?? query.scannedFrom ?? query.scannedTo) ||
      query.clipped !== undefined,
  );
  let opened = $state(false);

  const field = <Name extends keyof PictureQuery>(
    name: Name,
  ): { value: PictureQuery[Name]; onchange: (value: PictureQuery[Name]) => void } => ({
    value: query[name],
    onchange: (value) => narrow({ [name]: value }),
  });
  const either = (yes: string, no: string): [string, boolean][] => [
    [yes, true],
    [no, false],
  ];
  const themselves = (values: string[]): [string, string][] => values.map((value) => [value, value]);
</script>

{#snippet day(label: string, name: 'scannedFrom' | 'scannedTo')}
  <label class="muted" for={name}>{label}</label>
  <input
    id={name}
    type="date"
    max="9999-12-31"
    value={query[name] ?? ''}
    onchange={({ currentTarget }) => narrow({ [name]: currentTarget.value || undefined })}
  />
{/snippet}

<section>
  <div class="row head">
    <h3 aria-level="2" class="grow">Filters</h3>
    {#if library.isFiltered}
      <button class="quiet" aria-label="Save the search" onclick={() => runCommand('save-search')}>
        Save…
      </button><button class="quiet" aria-label="Clear the filters" onclick={clearFilters}>
        Clear
      </button>{/if}
  </div>
  {#if query.keyword !== undefined}
    <Choice label="Keyword" {...field('keyword')} options={themselves([query.keyword])} />
  {/if}
  <Choice
    label="Flag"
    {...field('flags')}
    options={[
      ['Picked', ['picked']],
      ['Unflagged', ['none']],
      ['Not rejected', ['picked', 'none']],
      ['Rejected', ['rejected']],
    ]}
  />
  <Choice
    label="Stars"
    {...field('minRating')}
    options={[1, 2, 3, 4, 5].map((n) => [n < 5 ? `${n} or more` : '5', n])}
  />
  <StateChoice
    label="Described"
    options={{
      described: 'Yes',
      'not-described': 'Not yet',
      'no-identifier': 'No identifier',
      'no-title': 'No title',
      'no-rights': 'No rights',
      'duplicate-identifier': 'Duplicate identifier',
    }}
  />
  <StateChoice
    label="Inspected"
    options={{ inspected: 'Yes', 'not-inspected': 'Not yet', 'failed-inspection': 'Failed' }}
  />
  <StateChoice
    label="Exported"
    options={{
      exported: 'Yes',
      'never-exported': 'Not yet',
      stale: 'Stale',
      'to-export': 'Not yet, or stale',
      'handed-over': 'Handed over',
      'not-handed-over': 'Not handed over',
    }}
  />
  <Choice label="Damage" {...field('damaged')} options={either('Damaged', 'Sound')} />
  {#if opened || filtersByScan}
    <Choice label="Clipping" {...field('clipped')} options={either('Extreme colours', 'None')} />
    <Choice label="Film" {...field('film')} options={themselves(facets.films)} />
    <Choice label="Scanner" {...field('scanner')} options={themselves(facets.scanners)} />
    <Choice label="Level" {...field('level')} options={levels.map((level) => [levelLabel(level), level])} />
    {@render day('Scanned from', 'scannedFrom')}
    {@render day('Scanned until', 'scannedTo')}
  {/if}
  <button
    class="quiet more"
    disabled={filtersByScan}
    aria-expanded={opened || filtersByScan}
    onclick={() => (opened = !opened)}
  >
    {opened || filtersByScan ? 'Fewer filters' : 'More filters'}
  </button>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 64px minmax(0, 1fr);
    align-items: center;
    gap: 4px 8px;
    padding-top: 6px;
    border-top: 1px solid var(--line);
  }
  label {
    line-height: 1.1;
  }
  .head,
  .more {
    grid-column: span 2;
    min-height: 28px;
  }
  .more {
    color: var(--muted);
  }
</style>
