// What keys and clicks do to the pictures.
import { count } from '../../shared/base/words.ts';
import type { Editable } from '../../shared/model/picture.ts';
import { api, call } from '../state/api.ts';
import { inTurn } from '../state/key-queue.ts';
import { library, type View } from '../state/library.svelte.ts';
import { attempt } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';

/** Few enough to be taken in without a pause that shows. */
const IDS_AT_ONCE = 25_000;

export type Mark = Pick<Editable, 'flag'> | Pick<Editable, 'rating'>;

/** Where the range that is being selected starts. */
let anchor = 0;

async function selectRange(from: number, to: number): Promise<void> {
  const { query, selection } = library;
  const [first, end] = [Math.min(from, to), Math.max(from, to) + 1];
  const ids = new Set<string>();
  for (let offset = first; offset < end; offset += IDS_AT_ONCE) {
    const limit = Math.min(IDS_AT_ONCE, end - offset);
    for (const id of await call(api.pictures.ids.$post({ json: { query, offset, limit } }))) ids.add(id);
  }
  if (query === library.query) selection.replace(ids);
}

/** Whether marks and descriptions go to the selection. Outside the grid they are for the one picture on show. */
export function actsOnSelection(): boolean {
  const { view, selection, current } = library;
  return view === 'grid' && selection.size > (current && selection.has(current.id) ? 1 : 0);
}

/** The pictures that marks and descriptions go to. */
export function actedOnIds(): string[] {
  return actsOnSelection() ? [...library.selection] : library.current ? [library.current.id] : [];
}

/** `to` gives the new place from the present one. */
export function move(to: (index: number) => number, selection: 'drop' | 'keep' | 'extend'): void {
  inTurn(async () => {
    if (library.selection.size === 0) anchor = library.index;
    library.goTo(to(library.index));
    if (selection === 'extend') return selectRange(anchor, library.index);
    anchor = library.index;
    if (selection === 'drop') library.selection.clear();
  });
}

/** Adds a picture to the selection, or takes it out. With none selected, the current picture counts as one. */
export function toggleSelected(index?: number): void {
  inTurn(() => {
    const { selection, current } = library;
    const picture = index === undefined ? current : library.at(index);
    if (!picture || !current) return;
    if (selection.has(picture.id)) return selection.delete([picture.id]);
    selection.add(selection.size === 0 ? [current.id, picture.id] : [picture.id]);
    library.goTo((anchor = index ?? library.index));
  });
}

export const show = (view: View): void => inTurn(() => (library.view = view));
export const selectAll = (): void => inTurn(() => selectRange(0, (library.total ?? 1) - 1));
export const selectNone = (): void => inTurn(() => library.selection.clear());

function nameOf(given: Mark): string {
  if ('rating' in given) return given.rating === 0 ? 'Clear stars' : `Give ${count(given.rating, 'star')}`;
  return { picked: 'Pick', rejected: 'Reject', none: 'Clear flag' }[given.flag];
}

export function mark(given: Mark): void {
  inTurn(async () => {
    if (!library.current) return;
    const saved = attempt(() => library.edit(nameOf(given), given, { ids: actedOnIds() }));
    if (preferences.advance && !actsOnSelection()) {
      library.goTo(library.index + 1);
      if (library.view === 'grid') library.selection.clear();
    }
    // Where a mark can hide or move its picture, the next key waits to see which picture is then current.
    const { flags, minRating, sort } = library.query;
    if (flags || minRating || sort === 'flag' || sort === 'rating') await saved;
  });
}

/** `tell` gets a sentence that says what was undone or redone. */
export function travel(direction: 'undo' | 'redo', tell: (news: string) => void): void {
  // The next key waits, since it may start from the values that this restores.
  inTurn(async () => {
    const label = await library.travel(direction);
    if (label) tell(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
  });
}
