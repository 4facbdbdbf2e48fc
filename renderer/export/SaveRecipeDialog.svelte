<script lang="ts">
  import { isReservedName } from '../../shared/pipeline/recipes/recipes.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import SavingDialog from '../widgets/SavingDialog.svelte';
  import type { RecipeDraft } from './recipe-draft.svelte.ts';

  const { draft, close }: { draft: RecipeDraft } & Closable = $props();
  let typed = $state('');
  const name = $derived(typed.trim());
  const replaces = $derived(
    !isReservedName(name) && draft.recipes.find((each) => each.name.toLowerCase() === name.toLowerCase()),
  );
</script>

<SavingDialog
  title="Save recipe"
  verb={replaces ? 'Replace' : 'Save'}
  save={() => draft.saveAs(name)}
  close={() => close()}
>
  <label class="field">
    <span>Name</span><input bind:value={typed} maxlength="200" pattern=".*\S.*" required />
  </label>
  <p class="muted">
    {replaces
      ? `This replaces the ${replaces.builtIn ? 'built-in' : 'saved'} recipe of that name in this collection.`
      : 'It is kept in this collection.'}
  </p>
</SavingDialog>
