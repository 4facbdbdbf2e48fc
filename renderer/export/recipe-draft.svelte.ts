// The recipe in the export dialog, and the collection's saved ones. Every change to either can be undone.
import type { OutputSpec, Recipe, RecipeOutput } from '../../shared/model/recipe.ts';
import { api, call } from '../state/api.ts';
import { library } from '../state/library.svelte.ts';
import { UndoHistory } from '../widgets/undo-history.svelte.ts';
import { withChoice } from './choices.ts';

export class RecipeDraft {
  readonly history: UndoHistory<Recipe>;
  #recipes: Recipe[];

  constructor(recipe: Recipe, recipes: Recipe[]) {
    this.history = new UndoHistory(recipe);
    this.#recipes = $state.raw(recipes);
  }

  /** Its name is '' once it has been changed, until it is saved. */
  get recipe(): Recipe {
    return this.history.state;
  }

  get recipes(): Recipe[] {
    return this.#recipes;
  }

  pick(name: string): void {
    const recipe = this.#recipes.find((each) => each.name === name);
    if (recipe) this.history.change('the choice of recipe', recipe);
  }

  edit(outputs: RecipeOutput[]): void {
    this.history.change('the change to the recipe', { name: '', outputs });
  }

  choose(index: number, choice: Partial<OutputSpec>): void {
    const { outputs } = this.recipe;
    const { role, spec } = outputs[index];
    this.edit(outputs.with(index, { role, spec: withChoice(spec, choice) }));
  }

  saveAs(name: string): Promise<void> {
    return this.history.perform(() => {
      const [before, replaced] = [this.recipe, this.#savedAs(name)];
      const after = { name, outputs: before.outputs };
      return {
        label: 'saving the recipe',
        before,
        after,
        replay: (direction) => this.#store(name, direction === 'undo' ? replaced : after),
      };
    });
  }

  /** Its outputs stay in the editor. */
  delete(): Promise<void> {
    const { name } = this.recipe;
    return this.history.perform(() => {
      const before = this.#savedAs(name);
      return (
        before && {
          label: 'deleting the recipe',
          before,
          after: { name: '', outputs: before.outputs },
          replay: (direction) => this.#store(name, direction === 'undo' ? before : undefined),
        }
      );
    });
  }

  #savedAs(name: string): Recipe | undefined {
    return this.#recipes.find((each) => !each.builtIn && each.name.toLowerCase() === name.toLowerCase());
  }

  async #store(name: string, recipe: Recipe | undefined): Promise<void> {
    const { recipes } = api.delivery;
    this.#recipes = await call(
      recipe ? recipes.$put({ json: recipe }) : recipes.$delete({ query: { name } }),
    );
    // Edit › Undo offers it once the dialog has closed.
    void library.refresh();
  }
}
