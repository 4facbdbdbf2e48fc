<!-- Says so for as long as anything is unsaved that will not save by itself at once. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { untrack } from 'svelte';
  import { count } from '../../shared/base/words.ts';
  import { connection } from '../state/connection.svelte.ts';
  import { dialogDrafts } from '../state/dialog-drafts.svelte.ts';
  import { showDialog } from '../state/dialogs.svelte.ts';
  import { drafts } from '../state/drafts.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import UnsavedDialog from './UnsavedDialog.svelte';

  const waiting = $derived(
    drafts.open.filter((draft) => draft.needsAttention || (draft.isOnlyHere && draft.stage === 'typing')),
  );

  // The library reports a host that has gone.
  const load = (): void =>
    void (
      library.folder &&
      untrack(() => Promise.all([drafts.load(), dialogDrafts.load()])).catch(() => undefined)
    );
  $effect(load);

  /** Another window may have opened another collection, which this one must then show too. */
  const catchUp = (): unknown => session.isChanging || session.refresh().then(load, () => undefined);
</script>

<svelte:window onfocus={catchUp} onpagehide={() => drafts.sendAll()} />

{#if connection.isLost || connection.isSlow || waiting.length > 0}
  <section class="row" aria-label="Unsaved changes">
    <TriangleAlert size={16} class="problem" />
    {#if connection.isLost}
      <p class="grow" role="alert">
        Pacvault is not answering, so {count(
          connection.waiting.length + waiting.length,
          'change is',
          'changes are',
        )}
        not saved. It is being tried again.
      </p>
      <button onclick={() => connection.retryNow()}>Retry now</button>
    {:else if waiting.length === 0}
      <p class="grow line" role="status">
        Still saving: {connection.waiting.map(({ label }) => label).join(', ')}.
      </p>
    {:else}
      <p class="grow line" role="status">
        Not saved: {waiting[0].name}{waiting.length > 1
          ? `, and ${count(waiting.length - 1, 'other text')}`
          : ''}.
      </p>
    {/if}
    <button onclick={() => showDialog(UnsavedDialog, {})}>Review…</button>
  </section>
{/if}

<style>
  section {
    padding: 4px 12px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
