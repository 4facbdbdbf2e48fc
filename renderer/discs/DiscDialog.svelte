<!-- One disc: its label and box, and its problems, to accept with a note or to reopen. -->
<script lang="ts">
  import { count } from '../../shared/base/words.ts';
  import { explain } from '../../shared/model/errors.ts';
  import DiscForm from '../library/inspector/DiscForm.svelte';
  import { api, call } from '../state/api.ts';
  import { dialogDrafts } from '../state/dialog-drafts.svelte.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { fetched } from '../state/fetched.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { moment } from '../widgets/moment.ts';

  const { id, close }: { id: number } & Closable = $props();
  const route = api.discs[':id'];
  const param = $derived({ id: String(id) });
  const disc = $derived(library.facets.discs.find((each) => each.id === id));
  const problems = fetched(
    () => param,
    () => call(route.problems.$get({ param })),
  );
  const unresolved = $derived(problems.value?.filter(({ accepted }) => !accepted) ?? []);
  let unticked = $state<Record<string, boolean>>({});
  const keys = $derived(unresolved.map(({ key }) => key).filter((key) => !unticked[key]));
  const note = $derived(dialogDrafts.field(`accept-problems-${id}`));
  let failure = $state('');

  async function send(request: Promise<unknown>): Promise<void> {
    failure = await request.then(() => '', explain);
    await library.refresh();
  }

  const accept = (): Promise<void> =>
    send(call(route.accept.$post({ param, json: { keys, note: note.text } })).then(() => (note.text = '')));
</script>

<Dialog title={disc?.label ?? 'Disc'} {close} width={640} onsubmit={() => keys.length > 0 && accept()}>
  <!-- svelte-ignore a11y_no_static_element_interactions (a field keeps Escape from the dialog, once it has saved) -->
  <div
    class="stack details"
    onkeydown={({ key, isComposing }) => key === 'Escape' && !isComposing && close()}
  >
    {#if disc}<DiscForm {disc} />{/if}
  </div>
  {#if unresolved.length > 0}
    <h3>Unresolved problems</h3>
    <p class="muted">Whatever a later import of the disc reads well leaves this list.</p>
    <div class="stack list">
      {#each unresolved as { key, text } (key)}
        <label class="row">
          <input type="checkbox" bind:checked={() => !unticked[key], (ticked) => (unticked[key] = !ticked)} />
          <span class="grow">{text}</span>
        </label>
      {/each}
    </div>
    <div class="row">
      <input
        class="grow"
        aria-label="Why they are accepted"
        placeholder="Or accept them, and say why"
        maxlength="2000"
        required
        bind:value={note.text}
      />
      <button disabled={keys.length === 0}>Accept {count(keys.length, 'problem')}</button>
    </div>
  {:else if problems.value}
    <p class="muted" role="status">This disc has no unresolved problem.</p>
  {/if}
  {#if failure}<p class="problem" role="alert">{failure}</p>{/if}
  {#if problems.value?.some(({ accepted }) => accepted)}<h3>Accepted problems</h3>{/if}
  {#each problems.value ?? [] as { key, text, accepted } (key)}
    {#if accepted}
      <div class="row">
        <p class="grow">
          {text}<br />
          <span class="muted">
            {moment(accepted.at)}{#if accepted.operator}, <bdi>{accepted.operator}</bdi>{/if}:
            <bdi>{accepted.note}</bdi>
          </span>
        </p>
        <button type="button" onclick={() => send(call(route.reopen.$post({ param, json: { key } })))}>
          Reopen
        </button>
      </div>
    {/if}
  {/each}
</Dialog>

<style>
  .details :global(.facts) {
    align-items: baseline;
  }
  .list {
    flex: none;
    gap: 6px;
    max-height: 200px;
    overflow: auto;
  }
  label {
    align-items: baseline;
  }
  span,
  p {
    overflow-wrap: anywhere;
  }
</style>
