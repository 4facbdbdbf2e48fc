import { addRotations } from '../../shared/adjustments.ts';
import type { Picture } from '../../shared/catalog.ts';
import type { Outcome } from '../../shared/jobs.ts';
import { levelSize } from '../../shared/photocd/levels.ts';
import { type ScanFacts, scanFacts } from '../sources/scan-facts.ts';

export type PictureFacts = Outcome & ScanFacts & Pick<Picture, 'id' | 'disc' | 'file'>;

/** What commands print of a catalogued picture. Its size and rotation include the curator's own turn. */
export function pictureFacts(picture: Picture): PictureFacts {
  const { source, id, disc, file, level, header, adjustments } = picture;
  const rotation = addRotations(header.rotation, adjustments.rotate);
  return { source, ...scanFacts(picture), ...levelSize(level, rotation), rotation, id, disc, file };
}
