<script lang="ts">
  import { explain } from '../../shared/model/errors.ts';
  import { api, call } from '../state/api.ts';
  import { dialogDrafts } from '../state/dialog-drafts.svelte.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import RenameRow from './RenameRow.svelte';

  const { close }: Closable = $props();
  const route = api.describe.fields;
  let input = $state<HTMLInputElement>();
  const adding = dialogDrafts.field('new-field');
  let problem = $state('');

  async function change(request: Promise<unknown>): Promise<boolean> {
    problem = await request.then(() => library.refresh().then(() => ''), explain);
    return !problem;
  }

  async function add(): Promise<void> {
    if (await change(call(route.$post({ json: { name: adding.text } })))) adding.text = '';
  }

  async function remove(id: number): Promise<void> {
    await change(call(route.$delete({ json: { id } })));
    input?.focus();
  }
</script>

<Dialog title="Fields of this collection" {close} onsubmit={add}>
  <p class="muted">
    Every picture gets these besides the standard fields. They are searched, and go into spreadsheets and
    exported files. A private one is exported only where the notes are. A field that you remove keeps its
    text, and comes back if you add its name again.
  </p>
  <div class="row">
    <input
      class="grow"
      dir="auto"
      aria-label="Name of a new field"
      placeholder="Such as Donor"
      maxlength="60"
      required
      bind:this={input}
      bind:value={adding.text}
    />
    <button class="primary">Add</button>
  </div>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  <ul aria-label="Fields">
    {#each library.facets.customFields as { id, name, isPrivate } (id)}
      <RenameRow {name} rename={(to) => change(call(route.$post({ json: { id, name: to } })))}>
        <label class="row">
          <input
            type="checkbox"
            aria-label="Private: {name}"
            checked={isPrivate}
            onchange={() => change(call(route.$patch({ json: { id, isPrivate: !isPrivate } })))}
          />
          Private
        </label>
        <button type="button" class="quiet" aria-label="Remove {name}" onclick={() => remove(id)}>
          Remove
        </button>
      </RenameRow>
    {/each}
  </ul>
</Dialog>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
