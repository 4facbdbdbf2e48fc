// The pictures that match the present query, fetched a page at a time, and what the curator is doing with them.
// An edit shows at once. Saves and fetches then take turns in one queue, so no answer overtakes another.
import { tick } from 'svelte';
import type { PictureEdit } from '../../main/catalog/edits.ts';
import type { DiscDescription } from '../../shared/model/disc.ts';
import { explain } from '../../shared/model/errors.ts';
import type { Picture, UndoState } from '../../shared/model/picture.ts';
import type { Facets, PictureQuery, Scope } from '../../shared/model/query.ts';
import type { EditPrecondition } from '../../shared/model/text-fields.ts';
import { api, call } from './api.ts';
import { connection, type WaitingEdit } from './connection.svelte.ts';
import { Matches, pageOf } from './library-matches.ts';
import { Selection } from './library-selection.svelte.ts';
import { SerialQueue } from './serial-queue.ts';

const NO_FACETS: Facets = { discs: [], films: [], scanners: [], levels: [], customFields: [] };
const ALL: PictureQuery = { sort: 'label' };
const NO_EDITS: UndoState = { undo: null, redo: null };
/** A request this small can be finished by the browser after the window has closed. */
const KEEPALIVE_BYTES = 16_000;

export type View = 'discs' | 'grid' | 'single' | 'compare';

class Library {
  /** The folder of the collection on show, or ''. */
  folder = $state('');
  view = $state<View>('grid');
  query = $state.raw(ALL);
  facets = $state.raw(NO_FACETS);
  edits = $state.raw(NO_EDITS);
  /** The current picture's place among the matches. */
  index = $state(0);
  /** Grows whenever the current picture should be scrolled into view. */
  moves = $state(0);
  /** Grows whenever the catalogue has been read afresh. */
  revision = $state(0);
  /** How many saves are still to be made. */
  saving = $state(0);
  /** Why the pictures could not be fetched, or ''. */
  problem = $state('');
  /** When it is empty, actions are for the current picture. */
  readonly selection = new Selection();
  /** While true, the host may have another collection open, or none, so `refresh` asks nothing. */
  isSuspended = false;

  #matches = $state.raw(new Matches(this.query));
  /** The pages looked at since `#matches` was last fetched, the most recent last. */
  #onShow: number[] = [];
  #unsaved: { ids: string[]; edit: PictureEdit }[] = [];
  #stale = { pictures: false, facets: false };
  readonly #queue = new SerialQueue();
  #nextFetch: Promise<void> | null = null;

  /** How many pictures match; null while that is first being found out. */
  readonly total = $derived(this.#matches.total);
  readonly discRuns = $derived(this.#matches.discRuns);
  readonly current = $derived(this.at(this.index));

  /** The selection, or failing that the current picture. */
  get scope(): { ids: string[] } {
    return { ids: this.selection.size > 0 ? [...this.selection] : this.current ? [this.current.id] : [] };
  }

  /** Whether anything but the choice of disc hides pictures. */
  get isFiltered(): boolean {
    return Object.entries(this.query).some(
      ([name, value]) => value !== undefined && !['discId', 'sort', 'descending'].includes(name),
    );
  }

  /** Undefined until its page has come, which this asks for. */
  at(index: number): Picture | undefined {
    if (index < 0 || index >= (this.total ?? 0)) return undefined;
    const page = pageOf(index);
    if (this.#onShow.at(-1) !== page) this.#onShow = [...this.#onShow.filter((each) => each !== page), page];
    if (!this.#matches.holds(page) && !this.problem) void this.#fetchSoon();
    return this.#matches.at(index);
  }

  goTo(index: number): void {
    this.index = this.#matches.clamp(index);
    this.moves++;
  }

  /** Resolves once the present query's current picture is known, or cannot be. */
  async arrive(): Promise<void> {
    while (!this.problem && (this.#matches.query !== this.query || (this.total && !this.current)))
      await this.#fetchSoon();
  }

  async setQuery(query: PictureQuery): Promise<void> {
    this.query = { ...query, sort: query.sort ?? ALL.sort };
    this.selection.clear();
    await this.#fetchSoon();
  }

  /** Fetches again whatever is on show. Call after anything that changes the catalogue. */
  async refresh(): Promise<void> {
    if (this.isSuspended || !this.folder) return;
    this.#stale = { pictures: true, facets: true };
    await this.#fetchSoon();
  }

  /** Saves at once, as one step of undo. `label` finishes the words "Undo …". */
  async edit(
    label: string,
    edit: PictureEdit,
    scope: Scope = this.scope,
    precondition?: EditPrecondition,
  ): Promise<void> {
    const unsaved = { ids: 'ids' in scope ? scope.ids : [], edit };
    this.#unsaved.push(unsaved);
    this.#matches = this.#matches.edited(unsaved.ids, edit);
    const json = { label, scope, edit, collection: this.folder, ...precondition };
    const keepalive = unsaved.ids.length < 100 && JSON.stringify(json).length < KEEPALIVE_BYTES;
    const send = (): Promise<UndoState> => call(api.pictures.edit.$post({ json }, { init: { keepalive } }));
    await this.#save({ label, facets: false, sendOnClosing: keepalive ? send : undefined }, () =>
      connection.untilAnswered(send).finally(() => this.#unsaved.shift()),
    );
  }

  async editDisc(id: number, edit: Partial<DiscDescription>, precondition?: EditPrecondition): Promise<void> {
    const json = { id, edit, collection: this.folder, ...precondition };
    const keepalive = JSON.stringify(json).length < KEEPALIVE_BYTES;
    const send = (): Promise<UndoState> =>
      call(api.pictures['edit-disc'].$post({ json }, { init: { keepalive } }));
    await this.#save(
      { label: 'Describe disc', facets: true, sendOnClosing: keepalive ? send : undefined },
      () => connection.untilAnswered(send),
    );
  }

  /** For an edit that the host works out. It takes its turn among the others, but shows only once saved. */
  editOnHost(label: string, request: () => Promise<UndoState>): Promise<void> {
    return this.#save({ label, facets: false }, request);
  }

  /** Resolves with the name of the edit that was undone or redone, if there was one. */
  async travel(direction: keyof UndoState): Promise<string | null> {
    let label = null;
    await this.#save({ label: direction, facets: true }, () => {
      label = this.edits[direction];
      return call(api.pictures.edits.$post({ json: { direction } }));
    });
    return label;
  }

  /** Resolves once no save or fetch is under way. */
  settle(): Promise<void> {
    return this.#queue.idle();
  }

  /** For another collection. */
  reset(folder: string): void {
    Object.assign(this, {
      folder,
      view: 'grid',
      query: ALL,
      facets: NO_FACETS,
      edits: NO_EDITS,
      index: 0,
      problem: '',
      isSuspended: false,
    });
    this.#matches = new Matches(this.query);
    this.#onShow = [];
    this.#stale = { pictures: false, facets: false };
    this.selection.clear();
  }

  /** After a refusal too the pictures are fetched again, so that the window never shows what was not saved. */
  async #save(
    { facets, ...edit }: WaitingEdit & { facets: boolean },
    request: () => Promise<UndoState>,
  ): Promise<void> {
    this.saving++;
    try {
      const saved = this.#queue.add(async () => {
        this.#stale = { pictures: true, facets: this.#stale.facets || facets };
        this.edits = await request();
      });
      await connection.track(edit, saved);
    } finally {
      this.saving--;
      await this.#fetchSoon();
    }
  }

  /** All who ask before its turn comes share one fetch. */
  #fetchSoon(): Promise<void> {
    return (this.#nextFetch ??= this.#queue.add(async () => {
      this.#nextFetch = null;
      const { query } = this;
      const stale = this.#stale;
      this.#stale = { pictures: false, facets: false };
      try {
        await Promise.all([
          stale.pictures || query !== this.#matches.query ? this.#reload(query) : this.#extend(),
          stale.facets && this.#reloadFacets(),
        ]);
        this.problem = '';
      } catch (error) {
        if (query === this.query) this.problem = explain(error);
      }
      // The views now say again which pages they show.
      await tick();
    }));
  }

  async #reloadFacets(): Promise<void> {
    [this.facets, this.edits] = await Promise.all([
      call(api.pictures.facets.$get({ query: { sort: 'label' } })),
      call(api.pictures.edits.$get()),
    ]);
  }

  /** One page at a time, the last asked for, so that dragging the scroll bar does not fetch all that it passes. */
  async #extend(): Promise<void> {
    const { query, total } = this.#matches;
    const page = [...this.#onShow, pageOf(this.index)].findLast((each) => !this.#matches.holds(each));
    if (page === undefined || total === null) return;
    const extended = await this.#matches.including(page);
    if (query !== this.query) return;
    // A job or the command line has changed the catalogue, so the pages held no longer join up.
    if (extended.total !== total) return this.#reload(query);
    this.#show(extended.keeping([...this.#onShow, page, pageOf(this.index)]));
  }

  async #reload(query: PictureQuery): Promise<void> {
    const before = this.#matches.query;
    const isNew = query !== before;
    const isReordered = query.sort !== before.sort || query.descending !== before.descending;
    let matches = new Matches(query);
    for (const page of isNew || this.#onShow.length === 0 ? [0] : this.#onShow)
      matches = await matches.including(page);
    if (this.isFiltered || matches.total !== this.total) await this.#dropHiddenSelection(matches);

    // Keep to the current picture, even if the curator moves on meanwhile. If it has gone, its neighbour steps in.
    let from: number, index: number;
    do {
      from = this.index;
      const found = this.current && !isReordered ? await matches.indexOf(this.current.id) : null;
      index = matches.clamp(found ?? (isNew ? 0 : from));
      matches = await matches.including(pageOf(index));
    } while (from !== this.index);

    if (query !== this.query) return;
    this.#show(matches);
    this.index = index;
    this.revision++;
    if (isNew) this.moves++;
    if (matches.total === 0 && this.view !== 'discs') this.view = 'grid';
  }

  /** An edit must never reach a picture that the filters hide. */
  async #dropHiddenSelection({ query, pictures }: Matches): Promise<void> {
    const { selection } = this;
    if (pictures.filter(({ id }) => selection.has(id)).length === selection.size) return;
    selection.delete(await call(api.review.unmatched.$post({ json: { query, ids: [...selection] } })));
  }

  #show(matches: Matches): void {
    this.#matches = this.#unsaved.reduce((shown, { ids, edit }) => shown.edited(ids, edit), matches);
    this.#onShow = [];
  }
}

export const library = new Library();
