// Crops the mount off each picture of a selection, as one step of undo.
import { addRotations, type Adjustments } from '../../../shared/model/adjustments.ts';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import type { Picture } from '../../../shared/model/picture.ts';
import type { Scope } from '../../../shared/model/query.ts';
import { decodePicture } from '../../../shared/photocd/image-pac.ts';
import { borderOf } from '../../../shared/pipeline/find-border.ts';
import { cropInside } from '../../../shared/pipeline/finishing/border-crop.ts';
import { unpack } from '../../../shared/pipeline/ycc-image.ts';
import type { Collection } from '../../catalog/collection.ts';
import { picturesIn } from '../../catalog/pictures.ts';
import { reframePictures } from '../../catalog/reframe.ts';
import { readOriginal } from '../../originals/read-original.ts';
import { startActivity } from '../../user/activity.ts';

export interface BorderReport {
  cropped: number;
  none: number;
  /** Left alone, since a curator's own crop comes first. */
  ownCrop: number;
  toLookAt: { id: string; name: string; cause: string }[];
  /** Not reached, since the search was stopped. */
  notReached: number;
}

type Framing = Pick<Adjustments, 'straighten' | 'crop'>;

/** Null if it has no border. Throws if that cannot be told. */
async function framingOf(
  collection: Collection,
  picture: Picture,
  straightens: boolean,
): Promise<Framing | null> {
  const { rotate, mirror, straighten: own } = picture.adjustments;
  using base = decodePicture(await readOriginal(collection, picture), 'base');
  if (base.damage.length > 0) throw new PacvaultError('damaged', 'Its damage could be taken for a border.');
  const border = borderOf(unpack(base.planes, addRotations(base.header.rotation, rotate), mirror));
  if (border === 'none') return null;
  if (border === 'unsure') throw new PacvaultError('input', 'It is not clear where a border ends.');
  const straighten = straightens ? border.tilt : own;
  return { straighten, crop: cropInside(border, straighten) };
}

const searches = new WeakMap<Collection, AbortController>();

/** Ends every search under way. The borders that they have found are still cropped. */
export function stopCroppingBorders(collection: Collection): void {
  searches.get(collection)?.abort();
  searches.delete(collection);
}

export async function cropBorders(
  collection: Collection,
  scope: Scope,
  straightens: boolean,
): Promise<BorderReport> {
  const { db } = collection;
  const pictures = picturesIn(db, scope);
  const report: BorderReport = { cropped: 0, none: 0, ownCrop: 0, toLookAt: [], notReached: pictures.length };
  const found = new Map<string, { seen: Adjustments; framing: Framing }>();
  const leave = ({ id, disc, file }: Picture, cause: string): void =>
    void report.toLookAt.push({ id, name: `${disc}, ${file}`, cause });
  const controller = searches.get(collection) ?? new AbortController();
  searches.set(collection, controller);
  using activity = startActivity('Finding borders', pictures.length);
  for (const picture of pictures) {
    if (controller.signal.aborted) break;
    activity.advance();
    report.notReached--;
    try {
      const framing = picture.adjustments.crop ? null : await framingOf(collection, picture, straightens);
      if (framing) found.set(picture.id, { seen: picture.adjustments, framing });
      else report[picture.adjustments.crop ? 'ownCrop' : 'none']++;
    } catch (error) {
      leave(picture, explain(error));
    }
  }
  const label = straightens ? 'Straighten by borders' : 'Remove borders';
  reframePictures(db, label, { ids: [...found.keys()] }, (picture) => {
    const { seen, framing } = found.get(picture.id) as { seen: Adjustments; framing: Framing };
    const isAsSeen = (['rotate', 'mirror', 'straighten', 'crop'] as const).every(
      (name) => picture.adjustments[name] === seen[name],
    );
    if (isAsSeen) report.cropped++;
    else leave(picture, 'It was turned or cropped meanwhile.');
    return isAsSeen ? framing : {};
  });
  return report;
}
