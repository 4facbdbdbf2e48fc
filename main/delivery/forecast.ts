// What an export would do, worked out from the catalogue alone.
import { existsSync, statSync } from 'node:fs';
import { ENCODINGS } from '../../shared/colour/encodings.ts';
import { SAMPLE_ARRAYS } from '../../shared/formats/common/raster.ts';
import { FORMATS } from '../../shared/formats/formats.ts';
import { spoils } from '../../shared/model/damage.ts';
import {
  type DeliveryOptions,
  type Forecast,
  type MasterSurvey,
  withImplied,
} from '../../shared/model/delivery.ts';
import { hasPrivateText } from '../../shared/model/embedding.ts';
import { levelLabel, levelSize, rank } from '../../shared/model/levels.ts';
import type { Picture } from '../../shared/model/picture.ts';
import type { Scope } from '../../shared/model/query.ts';
import type { OutputSpec } from '../../shared/model/recipe.ts';
import { levelOf } from '../../shared/pipeline/fingerprint.ts';
import { adjustmentsFor } from '../../shared/pipeline/recipes/output-spec.ts';
import { fitWithin } from '../../shared/pipeline/resample.ts';
import type { Collection } from '../catalog/collection.ts';
import { findDelivery } from '../catalog/deliveries/deliveries.ts';
import { picturesIn } from '../catalog/pictures.ts';
import { freeSpace } from '../fs/folders.ts';
import { foldCase } from '../fs/names.ts';
import { keptImageFiles } from '../originals/copies.ts';
import { checkOptions } from './export.ts';
import { disclosedFields } from './folder/contents.ts';
import { spell, wantedNames } from './folder/names.ts';
import { qualityWarnings } from './warnings.ts';

const EXAMPLES = 3;
/** Generous shares of the plain size, so that the estimate errs on the high side. */
const COMPRESSED = { exactly: 0.85, lossily: 0.2 };
/** A profile and XMP. */
const TAG_BYTES = 30_000;

const sum = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

function whyLeftOut(picture: Picture, { outputs, allowDamaged }: DeliveryOptions): string | null {
  if (picture.flag === 'rejected') return 'rejected';
  if (picture.offline) return 'original offline';
  for (const { spec } of outputs) {
    const level = levelOf(picture, spec);
    if (rank(level) > rank(picture.level)) return `no ${levelLabel(level)} level, and never enlarged`;
    if (!allowDamaged && picture.damage.some((damage) => spoils(damage, level))) return 'damaged';
    const format = FORMATS[spec.format];
    if (
      spec.encoding === 'lossless' &&
      level === picture.level &&
      !format.holds(ENCODINGS[picture.survey.needs])
    )
      return `lossless only as floats, which ${format.label} cannot hold`;
  }
  return null;
}

function estimateBytes(picture: Picture, spec: OutputSpec): number {
  const { crop } = adjustmentsFor(spec, picture.adjustments);
  const whole = levelSize(levelOf(picture, spec), picture.header.rotation);
  const cropped = { width: whole.width * (crop?.width ?? 1), height: whole.height * (crop?.height ?? 1) };
  const { width, height } = fitWithin(cropped, spec.longestSide);
  const { sampleType } = ENCODINGS[spec.encoding === 'lossless' ? picture.survey.needs : spec.encoding];
  const { exact, deflates } = FORMATS[spec.format];
  const share = deflates && spec.compression === 'none' ? 1 : exact ? COMPRESSED.exactly : COMPRESSED.lossily;
  return width * height * 3 * SAMPLE_ARRAYS[sampleType].BYTES_PER_ELEMENT * share + TAG_BYTES;
}

function surveyOf(pictures: Picture[]): MasterSurvey {
  const needs = { rimm16: 0, erimm16: 0, 'fp-rimm32': 0 };
  for (const { survey } of pictures) needs[survey.needs]++;
  const lost = (field: 'lostInRimm16' | 'lostInErimm16'): { pictures: number; pixels: number } => ({
    pictures: sum(pictures, ({ survey }) => Math.sign(survey[field])),
    pixels: sum(pictures, ({ survey }) => survey[field]),
  });
  return { needs, lost: { rimm16: lost('lostInRimm16'), erimm16: lost('lostInErimm16') } };
}

/** `options.out` may be '' while no folder has been chosen. */
export async function forecast(
  collection: Collection,
  scope: Scope,
  asked: DeliveryOptions,
): Promise<Forecast> {
  const options = withImplied(asked);
  checkOptions(collection, options);
  const { out, outputs } = options;
  const byReason = Map.groupBy(picturesIn(collection.db, scope), (picture) => whyLeftOut(picture, options));
  const pictures = byReason.get(null) ?? [];
  const firstOnly = { ...options, outputs: [outputs[0]] };
  const distinct = new Set(pictures.map((picture) => foldCase(spell(wantedNames(picture, firstOnly)[0]))));
  const shown = pictures.slice(0, Math.ceil(EXAMPLES / outputs.length));
  const discIds = options.withDiscImages ? [...new Set(pictures.map(({ discId }) => discId))] : [];
  const copies = [
    ...(options.withOriginals ? pictures.map(({ bytes }) => bytes) : []),
    ...discIds
      .flatMap((discId) => keptImageFiles(collection, discId))
      .map((path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0),
  ];
  const made = sum(pictures, (picture) => sum(outputs, ({ spec }) => estimateBytes(picture, spec)));
  return {
    pictures: pictures.length,
    files: pictures.length * outputs.length + copies.length,
    bytes: Math.round(made + sum(copies, (bytes) => bytes)) * (options.pack ? 2 : 1),
    withNotes: disclosedFields({ options }).includes('notes') ? pictures.filter(hasPrivateText).length : 0,
    leftOut: [...byReason].flatMap(([reason, left]) => {
      const examples = left.slice(0, EXAMPLES).map(({ disc, file }) => `${disc}, ${file}`);
      return reason === null ? [] : [{ reason, pictures: left.length, examples }];
    }),
    names: shown.flatMap((picture) => wantedNames(picture, options).map(spell)),
    sharedNames: pictures.length - distinct.size,
    warnings: qualityWarnings(collection.db, pictures),
    survey: surveyOf(pictures),
    bytesThere: (existsSync(out) ? findDelivery(collection, options)?.bytes : null) ?? 0,
    freeBytes: out ? await freeSpace(out) : null,
  };
}
