// Adjustments on their way to the catalogue. A drag is previewed at every tick and saved once, as one step of undo.
import type { Rgb } from '../../shared/colour/matrix.ts';
import { applyPower } from '../../shared/colour/rendering/correction.ts';
import { type AdjustmentsEdit, editAdjustments } from '../../shared/model/adjustments.ts';
import type { Picture } from '../../shared/model/picture.ts';
import { type Turn, turned } from '../../shared/viewing/framing.ts';
import type { Point } from '../../shared/viewing/layout.ts';
import { gainsForGrey } from '../../shared/viewing/white-balance.ts';
import { askViewWorker } from '../../workers/web/view/client.ts';
import { subjectOf } from '../../workers/web/view/subject.ts';
import { api, call } from '../state/api.ts';
import { drafts } from '../state/drafts.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { attempt } from '../state/notices.svelte.ts';

let unsaved = $state.raw<{ id: string; change: AdjustmentsEdit } | null>(null);

export function withPreview(picture: Picture): Picture {
  return unsaved?.id === picture.id
    ? { ...picture, adjustments: editAdjustments(picture.adjustments, unsaved.change) }
    : picture;
}

export function preview({ id }: Picture, change: AdjustmentsEdit): void {
  unsaved = { id, change };
}

export async function save({ id }: Picture, label: string, adjustments: AdjustmentsEdit): Promise<void> {
  unsaved = null;
  await attempt(() => library.edit(label, { adjustments }, { ids: [id] }));
}

export async function balanceOn(picture: Picture, at: Point): Promise<void> {
  const scene = await askViewWorker((worker) => worker.sceneAt(subjectOf(picture), at));
  const gains = gainsForGrey(
    scene.map((value, i) => applyPower(value, picture.adjustments.powers[i])) as Rgb,
  );
  await save(picture, 'White balance', { gains });
}

/** The selection in the grid. Elsewhere only the picture on show, so that nothing changes unseen. */
export function adjustedScope(): { ids: string[] } {
  return library.view !== 'grid' && library.current ? { ids: [library.current.id] } : library.scope;
}

export function otherSelected(): string[] {
  const current = library.current?.id;
  return [...library.selection].filter((id) => id !== current);
}

export async function turn(label: string, which: Turn): Promise<void> {
  // A crop that is being drawn turns with the picture.
  drafts.saveAll();
  const scope = adjustedScope();
  const { current } = library;
  // An edit of one picture shows before it is saved. Several may each need other values, which main works out.
  if (current && scope.ids.join() === current.id)
    return save(current, label, turned(current.adjustments, which));
  await library.editOnHost(label, () =>
    call(api.viewing.turn.$post({ json: { label, scope, turn: which } })),
  );
}
