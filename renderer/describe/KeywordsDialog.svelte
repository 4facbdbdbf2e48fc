<!-- The keywords of some pictures or, without `ids`, of the whole collection. Each change is saved at once. -->
<script lang="ts">
  import { fold } from '../../shared/base/fold.ts';
  import { count, figure } from '../../shared/base/words.ts';
  import { splitKeywords } from '../../shared/model/description.ts';
  import { explain } from '../../shared/model/errors.ts';
  import type { BulkEdit } from '../../shared/model/workflow/bulk-edit.ts';
  import KeywordCompletion from '../library/inspector/KeywordCompletion.svelte';
  import { api, call } from '../state/api.ts';
  import { dialogDrafts } from '../state/dialog-drafts.svelte.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { fetched } from '../state/fetched.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { applyBulkEdit } from './bulk-edit.svelte.ts';
  import RenameRow from './RenameRow.svelte';

  const LISTED = 200;
  const collator = new Intl.Collator(undefined, { numeric: true });

  const { ids, close }: { ids?: string[] } & Closable = $props();
  let input = $state<HTMLInputElement>();
  const adding = dialogDrafts.field('new-keywords');
  let filter = $state('');
  let news = $state({ text: '', isProblem: false });

  const all = fetched(
    () => ({ ids }),
    async (json) =>
      (await call(api.describe.keywords.$post({ json }))).sort((a, b) =>
        collator.compare(a.keyword, b.keyword),
      ),
  );
  const shown = $derived(
    all.value?.filter(({ keyword }) => fold(keyword).includes(fold(filter.trim()))) ?? [],
  );

  async function apply(label: string, edit: BulkEdit): Promise<boolean> {
    try {
      const { pictures } = await applyBulkEdit(label, { scope: ids ? { ids } : { query: {} }, edit });
      news = { text: `${label}: ${count(pictures, 'picture')} changed.`, isProblem: false };
      // The row that had the focus may have gone.
      input?.focus();
    } catch (error) {
      news = { text: explain(error), isProblem: true };
    }
    return !news.isProblem;
  }

  const add = (keywords: string[]): Promise<boolean> =>
    apply(`Add ${keywords.join('; ')}`, { kind: 'keywords', add: keywords, remove: [] });

  async function addTyped(): Promise<void> {
    const typed = adding.text;
    if (!ids || splitKeywords(typed).length === 0) return;
    adding.text = '';
    input?.blur();
    input?.focus();
    if (!(await add(splitKeywords(typed)))) adding.text ||= typed;
  }

  function search(keyword: string): Promise<void> {
    close();
    library.view = 'grid';
    return library.setQuery({ keyword });
  }
</script>

<Dialog
  title={ids ? `Keywords of ${count(ids.length, 'picture')}` : 'Keyword list'}
  {close}
  width={600}
  onsubmit={addTyped}
>
  {#if ids}
    <div class="row">
      <div class="grow entry">
        <input
          aria-label="Keywords to add"
          placeholder="One; another"
          autocomplete="off"
          dir="auto"
          bind:this={input}
          bind:value={adding.text}
        />
        {#if input}<KeywordCompletion field={input} />{/if}
      </div>
      <button class="primary">Add</button>
    </div>
  {:else}
    <input
      type="search"
      aria-label="Filter the keywords"
      placeholder="Filter"
      bind:this={input}
      bind:value={filter}
    />
  {/if}
  <ul aria-label="Keywords" aria-busy={!all.value}>
    {#each shown.slice(0, LISTED) as { keyword, pictures } (keyword)}
      <RenameRow
        name={keyword}
        detail={ids ? `${figure(pictures)} of ${figure(ids.length)}` : count(pictures, 'picture')}
        rename={(to) => apply(`Rename ${keyword} to ${to}`, { kind: 'rename-keyword', from: keyword, to })}
      >
        {#if !ids}
          <button
            type="button"
            class="quiet"
            aria-label="Search for {keyword}"
            onclick={() => search(keyword)}
          >
            Search
          </button>
        {:else if ids.length > 1}
          <button
            type="button"
            class="quiet"
            aria-label="Add to all: {keyword}"
            disabled={pictures === ids.length}
            onclick={() => add([keyword])}
          >
            Add to all
          </button>
        {/if}
        <button
          type="button"
          class="quiet"
          aria-label="Remove {keyword}"
          onclick={() => apply(`Remove ${keyword}`, { kind: 'keywords', add: [], remove: [keyword] })}
        >
          Remove
        </button>
      </RenameRow>
    {:else}
      {#if all.value}<li class="muted remark">No keywords.</li>{/if}
    {/each}
    {#if shown.length > LISTED}
      <li class="muted remark">
        {figure(shown.length - LISTED)} more. {ids ? '' : 'Type above to find one.'}
      </li>
    {/if}
  </ul>
  <p role="status" class={news.isProblem ? 'problem' : 'muted'}>
    {news.text || 'Each change is saved at once, and Edit › Undo takes it back.'}
  </p>
</Dialog>

<style>
  .entry {
    position: relative;
  }
  input {
    width: 100%;
  }
  ul {
    height: 320px;
    margin: 0;
    padding: 0;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--ground);
    list-style: none;
  }
  .remark {
    padding: 8px;
  }
</style>
