import { NO_ADJUSTMENTS } from '../adjustments.ts';
import type { Bytes } from '../bytes.ts';
import type { ScanHeader } from '../photocd/header.ts';
import { decodePicture } from '../photocd/image-pac.ts';
import type { Level } from '../photocd/levels.ts';
import { sparePlanes } from '../photocd/planes.ts';
import type { Damage, PictureSource } from '../photocd/source.ts';
import { type Survey, survey } from './survey.ts';
import { makeThumbnail } from './thumbnail.ts';
import { unpack } from './ycc-image.ts';

export interface ExamineOrder {
  kind: 'examine';
  source: PictureSource;
  thumbnail: boolean;
}

export interface Examination {
  header: ScanHeader;
  /** The highest level that the picture should have. */
  level: Level;
  /** At any level. */
  damage: Damage[];
  /** Under the standard transform. */
  survey: Survey;
  thumbnail: Bytes | null;
}

/** Decodes the whole picture, so that damage is known while the disc is still at hand. */
export async function examine({ source, thumbnail }: ExamineOrder): Promise<Examination> {
  const small = (['base/16', 'base/4'] as const).flatMap((each) => {
    const picture = decodePicture(source, each);
    sparePlanes(picture.planes);
    return picture.damage;
  });
  const { header, level, planes, damage } = decodePicture(source, 'max');
  const found = survey(unpack(planes, 0), 'standard');
  sparePlanes(planes);
  return {
    header,
    level,
    damage: [...small, ...damage],
    survey: found,
    thumbnail: thumbnail ? await makeThumbnail(source, NO_ADJUSTMENTS) : null,
  };
}
