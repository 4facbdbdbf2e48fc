<script lang="ts">
  import { PUBLIC_FIELDS } from '../../shared/model/embedding.ts';
  import { DEFAULT_OUTPUT, type Recipe } from '../../shared/model/recipe.ts';
  import { isRendered } from '../../shared/pipeline/recipes/output-spec.ts';
  import { MAX_OUTPUTS } from '../../shared/pipeline/recipes/recipes.ts';
  import PreviewDialog from '../finishing/PreviewDialog.svelte';
  import { showDialog } from '../state/dialogs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import UndoButtons from '../widgets/UndoButtons.svelte';
  import { describeOutput } from './describe-output.ts';
  import OutputEditor from './OutputEditor.svelte';
  import type { RecipeDraft } from './recipe-draft.svelte.ts';
  import SaveRecipeDialog from './SaveRecipeDialog.svelte';

  const { draft }: { draft: RecipeDraft } = $props();
  const id = $props.id();
  const { recipe, recipes } = $derived(draft);

  const LABELS = new Map([
    ['archive', 'Archive: exact master, production master and access copy'],
    ['exact', 'Exact: the master alone, with nothing lost'],
    ['web', 'Web: a JPEG 2,000 pixels long'],
    ['master', 'Master: often larger and harder to open than Exact'],
    ['preservation', 'Preservation: as Archive, but often with larger masters'],
    ['access', 'Access: a JPEG for everyday use'],
  ]);

  const place = ({ name, builtIn }: Recipe): number =>
    builtIn ? [...LABELS.keys()].indexOf(name) : LABELS.size;
  const listed = $derived(recipes.toSorted((a, b) => place(a) - place(b)));

  function add(): void {
    let number = recipe.outputs.length + 1;
    while (recipe.outputs.some(({ role }) => role === `copy-${number}`)) number++;
    draft.edit([
      ...recipe.outputs,
      {
        role: `copy-${number}`,
        spec: { ...DEFAULT_OUTPUT, encoding: 'srgb', format: 'jpeg', embed: PUBLIC_FIELDS },
      },
    ]);
  }

  async function preview(index: number): Promise<void> {
    const { spec } = recipe.outputs[index];
    const finished = library.current && (await showDialog(PreviewDialog, { picture: library.current, spec }));
    if (finished) draft.choose(index, finished);
  }
</script>

<div class="field">
  <label class="muted" for={id}>Recipe</label>
  <div class="row">
    <select {id} class="grow" value={recipe.name} onchange={(event) => draft.pick(event.currentTarget.value)}>
      {#if !recipe.name}<option value="">Changed, not saved</option>{/if}
      {#each listed as { name, builtIn } (name)}<option value={name}>
          {builtIn ? LABELS.get(name) : name}
        </option>{/each}
    </select>
    {#if !recipe.name}
      <button type="button" onclick={() => showDialog(SaveRecipeDialog, { draft })}>Save as…</button>
    {:else if !recipe.builtIn}
      <button type="button" onclick={() => attempt(() => draft.delete())}>Delete</button>
    {/if}
    <UndoButtons history={draft.history} />
  </div>
</div>
<dl class="facts">
  {#each recipe.outputs as { role, spec }, i (i)}
    <dt>{role}</dt>
    <dd>
      <span>{describeOutput(spec)}</span>
      {#if isRendered(spec.encoding)}
        <button
          type="button"
          aria-label="Preview {role}"
          title="See it at 100 %, sharpen it and crop its border"
          disabled={!library.current}
          onclick={() => preview(i)}
        >
          Preview…
        </button>
      {/if}
    </dd>
  {/each}
</dl>
<details>
  <summary>Change formats, colour and text</summary>
  <div class="stack" {@attach draft.history.joinGestures}>
    {#each recipe.outputs as output, i (i)}
      <OutputEditor
        {output}
        number={i + 1}
        change={(changed) => draft.edit(recipe.outputs.with(i, changed))}
        remove={recipe.outputs.length > 1 ? () => draft.edit(recipe.outputs.toSpliced(i, 1)) : undefined}
      />
    {/each}
    <button type="button" onclick={add} disabled={recipe.outputs.length >= MAX_OUTPUTS}>Add output</button>
  </div>
</details>

<style>
  dd {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 8px;
  }
  dd button {
    flex: none;
    min-height: 0;
    padding: 0 8px;
    border-block-width: 0;
  }
  .stack {
    gap: 8px;
    margin-top: 8px;
  }
  .stack > button {
    align-self: start;
  }
</style>
