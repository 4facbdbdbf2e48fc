// The pictures that match the present query, fetched a page at a time, and what the curator is doing with them.
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { PictureEdit } from '../../main/catalog/edits.ts';
import type { Facets, Picture, PictureQuery, Scope, UndoState } from '../../shared/catalog.ts';
import { api, call } from './api.ts';
import { attempt } from './notices.svelte.ts';

const PAGE = 100;
const PAGES_KEPT = 8;
const NO_FACETS: Facets = { discs: [], films: [], scanners: [], levels: [] };

export type View = 'grid' | 'single' | 'compare';

class Library {
  view = $state<View>('grid');
  query = $state.raw<PictureQuery>({});
  /** How many pictures match; null while that is first being found out. */
  total = $state<number | null>(null);
  facets = $state.raw(NO_FACETS);
  edits = $state.raw<UndoState>({ undo: null, redo: null });
  /** The current picture's place among the matches. */
  index = $state(0);
  /** Ids. When it is empty, actions are for the current picture. */
  readonly selection = new SvelteSet<string>();
  readonly #pages = new SvelteMap<number, Picture[]>();
  /** The pages asked for, the most recent last. */
  #wanted: number[] = [];
  #generation = 0;

  get current(): Picture | undefined {
    return this.at(this.index);
  }

  /** The selection, or failing that the current picture. */
  get scope(): Scope {
    return { ids: this.selection.size > 0 ? [...this.selection] : this.current ? [this.current.id] : [] };
  }

  /** Undefined until its page has come, which this asks for. */
  at(index: number): Picture | undefined {
    if (index < 0 || index >= (this.total ?? 0)) return undefined;
    const page = Math.floor(index / PAGE);
    if (!this.#wanted.includes(page)) void attempt(() => this.#load(page));
    return this.#pages.get(page)?.[index % PAGE];
  }

  goTo(index: number): void {
    this.index = Math.max(0, Math.min((this.total ?? 0) - 1, index));
  }

  async setQuery(query: PictureQuery): Promise<void> {
    this.query = query;
    this.index = 0;
    this.selection.clear();
    this.#wanted = [];
    await this.refresh();
  }

  /** Fetches again whatever is on show. Call after anything that changes the catalogue. */
  async refresh(): Promise<void> {
    this.#generation++;
    const pages = this.#wanted.length > 0 ? this.#wanted : [0];
    [this.facets, this.edits] = await Promise.all([
      call(api.pictures.facets.$get()),
      call(api.pictures.edits.$get()),
      ...pages.map((page) => this.#load(page)),
    ]);
    this.goTo(this.index);
  }

  /** Saves at once, as one step of undo. `label` finishes the words "Undo …". */
  async edit(label: string, edit: PictureEdit, scope = this.scope): Promise<void> {
    await call(api.pictures.edit.$post({ json: { label, scope, edit } }));
    await this.refresh();
  }

  async travel(direction: keyof UndoState): Promise<void> {
    await call(api.pictures.edits.$post({ json: { direction } }));
    await this.refresh();
  }

  /** For another collection. */
  reset(): void {
    this.#generation++;
    this.#wanted = [];
    this.#pages.clear();
    this.selection.clear();
    Object.assign(this, { view: 'grid', query: {}, total: null, facets: NO_FACETS, index: 0 });
  }

  async #load(page: number): Promise<void> {
    const generation = this.#generation;
    this.#wanted = [...this.#wanted.filter((each) => each !== page), page].slice(-PAGES_KEPT);
    const { total, pictures } = await call(
      api.pictures.page.$post({ json: { query: this.query, offset: page * PAGE, limit: PAGE } }),
    );
    if (generation !== this.#generation) return;
    this.total = total;
    this.#pages.set(page, pictures);
    for (const held of this.#pages.keys()) if (!this.#wanted.includes(held)) this.#pages.delete(held);
  }
}

export const library = new Library();
