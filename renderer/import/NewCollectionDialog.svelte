<script lang="ts">
  import { api, call } from '../state/api.ts';
  import { changeCollection } from '../state/change-collection.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import PathField from '../widgets/PathField.svelte';
  import SavingDialog from '../widgets/SavingDialog.svelte';

  const { close }: Closable<true> = $props();
  const json = $state({ name: '', parent: session.info?.defaultFolder ?? '' });
</script>

<SavingDialog
  title="New collection"
  verb="Create"
  {close}
  save={() => changeCollection(() => call(api.collection.new.$post({ json })))}
>
  <label class="field"><span>Name</span><input bind:value={json.name} required /></label>
  <PathField label="Create it in" kind="folder" bind:value={json.parent} />
  <p class="muted">
    A collection is one folder, which you can move or back up whole. Allow up to 650 MB for each disc.
  </p>
</SavingDialog>
