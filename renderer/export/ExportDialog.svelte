<script lang="ts">
  import { untrack } from 'svelte';
  import { figure } from '../../shared/base/words.ts';
  import { DEFAULT_PACKAGING, type DeliveryOptions, type Forecast } from '../../shared/model/delivery.ts';
  import { explain } from '../../shared/model/errors.ts';
  import type { Scope } from '../../shared/model/query.ts';
  import { isRendered } from '../../shared/pipeline/recipes/output-spec.ts';
  import { api, call } from '../state/api.ts';
  import type { Closable } from '../state/dialogs.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import PathField from '../widgets/PathField.svelte';
  import Disclosure from './Disclosure.svelte';
  import MasterAdvice from './MasterAdvice.svelte';
  import NameTemplate from './NameTemplate.svelte';
  import Packaging from './Packaging.svelte';
  import { RecipeDraft } from './recipe-draft.svelte.ts';
  import RecipeEditor from './RecipeEditor.svelte';
  import type { Remembered } from './remembered.ts';
  import Summary from './Summary.svelte';

  const TYPING_MS = 150;

  const { remembered, close }: { remembered: Remembered } & Closable = $props();
  const last = untrack(() => remembered);

  const isFiltered = Object.entries(library.query).some(
    ([name, value]) => name !== 'sort' && name !== 'descending' && value !== undefined && value !== '',
  );
  const selected = [...library.selection];
  const scopes: { label: string; scope: Scope | null }[] = [
    { label: 'All pictures', scope: { query: {} } },
    {
      label: `Current filter${isFiltered ? ` (${figure(library.total ?? 0)})` : ''}`,
      scope: isFiltered ? { query: library.query } : null,
    },
    {
      label: `Selection (${figure(selected.length)})`,
      scope: selected.length > 0 ? { ids: selected } : null,
    },
    { label: 'Current picture', scope: library.current ? { ids: [library.current.id] } : null },
  ];

  // A single selected picture is usually just the one that was last clicked.
  let which = $state(selected.length > 1 ? 2 : isFiltered ? 1 : 0);
  const draft = new RecipeDraft(last.recipe, last.recipes);
  const { recipe } = $derived(draft);
  const form = $state(last.form);
  let forecast = $state.raw<Forecast | null>(null);
  let problem = $state('');
  let starting = $state(false);

  const request: DeliveryOptions & { scope: Scope } = $derived({
    ...form,
    ...(form.bag ? {} : DEFAULT_PACKAGING),
    out: form.out.trim(),
    recipe: recipe.name,
    outputs: recipe.outputs,
    scope: scopes[which].scope ?? { ids: [] },
  });
  const master = $derived(recipe.outputs.findIndex(({ spec }) => !isRendered(spec.encoding)));

  $effect(() => {
    const json = request;
    const timer = setTimeout(async () => {
      const answer = await call(api.delivery.forecast.$post({ json })).catch((error: unknown) => ({
        forecast: null,
        problem: explain(error),
      }));
      if (json === request) ({ forecast, problem } = answer);
    }, TYPING_MS);
    return () => clearTimeout(timer);
  });

  async function start(): Promise<void> {
    starting = true;
    try {
      // The files must have the edits that are still on their way.
      await library.settle();
      await call(api.delivery.export.$post({ json: request }));
      close();
      await attempt(() => jobs.follow());
    } catch (error) {
      problem = explain(error);
      starting = false;
    }
  }
</script>

<Dialog title="Export" {close} onsubmit={start} width={980}>
  <div class="columns">
    <div class="stack">
      <PathField label="Export to" kind="folder" bind:value={form.out} />
      <div class="row choices" role="radiogroup" aria-label="Pictures">
        {#each scopes as { label, scope }, i (i)}
          <label class:muted={!scope}>
            <input type="radio" name="scope" value={i} bind:group={which} disabled={!scope} />
            {label}
          </label>
        {/each}
      </div>
      <RecipeEditor {draft} />
      <div class="options">
        <label><input type="checkbox" bind:checked={form.bag} /> Make a BagIt bag for a repository</label>
        <label>
          <input type="checkbox" bind:checked={form.verify} /> Check every file against its source
        </label>
        <label>
          <input type="checkbox" bind:checked={form.withOriginals} /> Add the original Photo CD files
        </label>
        <label><input type="checkbox" bind:checked={form.allowDamaged} /> Salvage damaged pictures</label>
        <label><input type="checkbox" bind:checked={form.withDiscImages} /> Add the kept disc images</label>
      </div>
      {#if form.bag}<Packaging bind:layout={form.layout} bind:pack={form.pack} bind:title={form.title} />{/if}
      <NameTemplate bind:value={form.names} {forecast} />
    </div>
    <section class="stack" aria-label="Before starting">
      <h3>Before starting</h3>
      {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
      {#if forecast}
        <Summary {forecast} hasFolder={request.out !== ''} />
        {#if master >= 0 && forecast.pictures > 0}
          <MasterAdvice
            survey={forecast.survey}
            master={recipe.outputs[master].spec}
            choose={(encoding) => draft.choose(master, { encoding })}
          />
        {/if}
      {/if}
      <Disclosure outputs={recipe.outputs} withNotes={forecast?.withNotes ?? 0} />
    </section>
  </div>
  {#snippet actions()}
    <button class="primary" disabled={starting}>Export</button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 300px;
    align-items: start;
    gap: 20px;
  }
  section {
    position: sticky;
    top: 0;
    gap: 8px;
    padding: 12px 14px;
    border-radius: var(--radius);
    background: var(--ground);
  }
  section :global(h3:not(:first-child)) {
    margin-top: 8px;
  }
  .problem {
    overflow-wrap: anywhere;
  }
  .choices {
    gap: 20px;
  }
  .options {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px 12px;
  }
  label input {
    margin: 0 3px 0 0;
  }
  label {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
