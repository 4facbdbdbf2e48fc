// What the page can ask to see.
import type { Picture } from '../../../shared/catalog.ts';
import type { EncodingName } from '../../../shared/colour/encodings.ts';
import type { FormatName } from '../../../shared/formats/formats.ts';
import { type Level, levelSize, rank, type Size } from '../../../shared/photocd/levels.ts';
import { lookOf, PLAIN_TREATMENT, type Treatment } from '../../../shared/viewing/developer.ts';
import { framedSize } from '../../../shared/viewing/framed-image.ts';
import type { Framing } from '../../../shared/viewing/framing.ts';

export interface ScanOrigin {
  kind: 'scan';
  pictureId: string;
  /** Changes when the original does. */
  version: string;
  level: Level;
}

export interface ExportOrigin {
  kind: 'export';
  pictureId: string;
  fileId: number;
  name: string;
  format: FormatName;
  encoding: EncodingName;
  /** As it was written. */
  size: Size;
  /** New each time the file is chosen, so that it is read from the disk again. */
  reading: string;
}

export interface DerivativeOrigin {
  kind: 'derivative';
  file: File;
  reading: string;
}

export interface DifferenceOrigin {
  kind: 'difference';
  sides: [Subject, Subject];
  size: Size;
}

/** Where pixels come from. Origins with the same JSON have the same pixels. */
export type Origin = ScanOrigin | ExportOrigin | DerivativeOrigin | DifferenceOrigin;

export interface Subject {
  origin: Origin;
  /** Before framing. */
  size: Size;
  framing: Framing;
  treatment: Treatment;
}

export const shownSize = ({ size, framing }: Subject): Size => framedSize(size, framing);

/** The picture with its adjustments, at `wanted` or failing that its highest level. */
export function subjectOf(picture: Picture, wanted: Level = picture.level): Subject {
  const level = rank(wanted) < rank(picture.level) ? wanted : picture.level;
  const { rotate, mirror, crop } = picture.adjustments;
  return {
    origin: { kind: 'scan', pictureId: picture.id, version: picture.sha256 + picture.extensionSha256, level },
    size: levelSize(level, picture.header.rotation),
    framing: { rotate, mirror, crop },
    treatment: { ...PLAIN_TREATMENT, look: lookOf(picture.adjustments) },
  };
}
