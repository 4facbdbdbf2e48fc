// Adjustments on their way to the catalogue. A drag is previewed at every tick and saved once, as one step of undo.
import type { Adjustments } from '../../shared/adjustments.ts';
import type { Picture, Scope } from '../../shared/catalog.ts';
import type { Turn } from '../../shared/viewing/framing.ts';
import type { Point } from '../../shared/viewing/layout.ts';
import { askViewWorker } from '../../workers/web/view-client.ts';
import { subjectOf } from '../../workers/web/view/subject.ts';
import { api, call } from '../state/api.ts';
import { library } from '../state/library.svelte.ts';
import { attempt } from '../state/notices.svelte.ts';

let unsaved = $state.raw<{ id: string; change: Partial<Adjustments> } | null>(null);
/** Saves go one at a time, so that the last of a run of key presses is the one that stays. */
let saving: Promise<unknown> = Promise.resolve();

export function withPreview(picture: Picture): Picture {
  return unsaved?.id === picture.id
    ? { ...picture, adjustments: { ...picture.adjustments, ...unsaved.change } }
    : picture;
}

export function preview({ id }: Picture, change: Partial<Adjustments>): void {
  unsaved = { id, change: { ...(unsaved?.id === id ? unsaved.change : {}), ...change } };
}

export async function save(picture: Picture, label: string, change: Partial<Adjustments>): Promise<void> {
  preview(picture, change);
  const shown = unsaved;
  const scope = { ids: [picture.id] };
  await (saving = saving.then(() => attempt(() => library.edit(label, { adjustments: change }, scope))));
  if (unsaved === shown) unsaved = null;
}

export async function balanceOn(picture: Picture, at: Point): Promise<void> {
  const gains = await askViewWorker((worker) => worker.balanceOn(subjectOf(picture), at));
  await save(picture, 'White balance', { gains });
}

/** The selection in the grid. Elsewhere only the picture on show, so that nothing changes unseen. */
export function adjustedScope(): Scope {
  return library.view !== 'grid' && library.current ? { ids: [library.current.id] } : library.scope;
}

export function otherSelected(): string[] {
  const current = library.current?.id;
  return [...library.selection].filter((id) => id !== current);
}

export async function turn(label: string, which: Turn): Promise<void> {
  await call(api.viewing.turn.$post({ json: { label, scope: adjustedScope(), turn: which } }));
  await library.refresh();
}
