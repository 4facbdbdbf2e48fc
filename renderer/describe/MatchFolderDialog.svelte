<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { count, figure } from '../../shared/base/words.ts';
  import type { MatchedCopies, MatchedCopy } from '../../shared/model/workflow/matching.ts';
  import { api, call } from '../state/api.ts';
  import { type Closable, showDialog } from '../state/dialogs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import FoldedList from './FoldedList.svelte';
  import MatchSearch from './MatchSearch.svelte';
  import PagedList from './PagedList.svelte';
  import ScanCard from './ScanCard.svelte';
  import TakeCaptionsDialog from './TakeCaptionsDialog.svelte';

  const { folder, close }: { folder: string } & Closable = $props();
  let byScan = $state.raw(new Map<string, MatchedCopy[]>());
  const ticked = new SvelteSet<MatchedCopy>();

  /** A scan takes one file's text. At first that is the one that says most. */
  async function search(): Promise<MatchedCopies> {
    const found = await call(api.matching.folder.$post({ json: { folder } }));
    const says = ({ title, caption }: MatchedCopy): number => title.length + caption.length;
    byScan = Map.groupBy(found.matched, ({ scans }) => scans[0]);
    for (const copies of byScan.values()) ticked.add(copies.toSorted((a, b) => says(b) - says(a))[0]);
    return found;
  }

  function tick(copy: MatchedCopy, isOn: boolean): void {
    for (const rival of byScan.get(copy.scans[0]) ?? []) ticked.delete(rival);
    if (isOn) ticked.add(copy);
  }

  async function take(): Promise<void> {
    if (ticked.size > 0 && (await showDialog(TakeCaptionsDialog, { copies: [...ticked] }))) close();
  }
</script>

<Dialog title="Match old JPEGs to their scans" {close} width={820} onsubmit={take}>
  <MatchSearch {search}>
    {#snippet children({ matched, unmatched })}
      <p role="status">
        {figure(matched.length)} of {count(matched.length + unmatched.length, 'JPEG')} matched a scan.
        {#if matched.length > 0}Untick any that is not the same picture.{/if}
      </p>
      <PagedList label="Matches" items={matched}>
        {#snippet row(copy)}
          {@const { path, title, caption, scans } = copy}
          <ScanCard id={scans[0]} />
          <img src="/api/matching/jpeg?{new URLSearchParams({ folder, path })}" alt="" loading="lazy" />
          <div class="grow text">
            <label class="row">
              <input type="checkbox" bind:checked={() => ticked.has(copy), (isOn) => tick(copy, isOn)} />
              <strong><bdi>{path}</bdi></strong>
            </label>
            <p dir="auto">{title}</p>
            <p class="muted caption" dir="auto">{caption || (title ? '' : 'It has no caption.')}</p>
            {#if scans.length > 1}<p class="problem">
                It also looks like {scans.length > 2 ? 'other scans' : 'another scan'}.
              </p>{/if}
          </div>
        {/snippet}
      </PagedList>
      <FoldedList summary="{count(unmatched.length, 'JPEG')} matched no scan" lines={unmatched} />
    {/snippet}
  </MatchSearch>
  {#snippet actions()}
    <button class="primary" disabled={ticked.size === 0}>Take names and captions…</button>
  {/snippet}
</Dialog>

<style>
  .text {
    overflow-wrap: anywhere;
  }
  .caption {
    max-height: 5lh;
    overflow: hidden;
  }
</style>
