// Input shapes that several routes share.
import { z } from 'zod';
import { type Adjustments, LIMITS, MAX_STRAIGHTEN, type Range } from '../../../shared/model/adjustments.ts';
import { EMBEDDABLE_FIELDS } from '../../../shared/model/embedding.ts';
import { LEVELS } from '../../../shared/model/levels.ts';
import {
  CHROMA_METHODS,
  COMPRESSIONS,
  CROP_METHODS,
  FORMAT_NAMES,
  GAMUT_STEPS,
  RENDERING_INTENTS,
  SRGB_MATRICES,
  TONE_NAMES,
  TRANSFORM_NAMES,
} from '../../../shared/model/names.ts';
import { FLAGS } from '../../../shared/model/picture.ts';
import { STATE_NAMES } from '../../../shared/model/progress.ts';
import { type PictureQuery, type Scope, SORT_KEYS } from '../../../shared/model/query.ts';
import {
  ENCODING_CHOICES,
  MAX_SHARPEN,
  type OutputSpec,
  PROFILE_CHOICES,
} from '../../../shared/model/recipe.ts';

export const pathSchema = z.string().min(1).max(4096);

export const querySchema = z
  .object({
    search: z.string().max(1000),
    keyword: z.string(),
    discId: z.int(),
    flags: z.array(z.enum(FLAGS)),
    minRating: z.int().min(0).max(5),
    film: z.string(),
    scanner: z.string(),
    scannedFrom: z.iso.date(),
    scannedTo: z.iso.date(),
    level: z.enum(LEVELS),
    damaged: z.boolean(),
    clipped: z.boolean(),
    exported: z.boolean(),
    states: z.array(z.enum(STATE_NAMES)).max(STATE_NAMES.length),
    albumId: z.int(),
    sort: z.enum(SORT_KEYS),
    descending: z.boolean(),
  })
  .partial() satisfies z.ZodType<PictureQuery>;

export const scopeSchema = z.union([
  z.object({ ids: z.array(z.string()) }),
  z.object({ query: querySchema }),
]) satisfies z.ZodType<Scope>;

const fraction = z.number().min(0).max(1);
const within = ([least, most]: Range): z.ZodNumber => z.number().min(least).max(most);
const gain = within(LIMITS.gain);
const power = within(LIMITS.power);

const correctionSchema = z.object({
  exposure: within(LIMITS.exposure),
  gains: z.tuple([gain, gain, gain]),
  powers: z.tuple([power, power, power]),
});

export const inputProfileSchema = z.object({
  sha256: z.hash('sha256'),
  name: z.string().max(200),
  intent: z.enum(RENDERING_INTENTS),
});

export const adjustmentsSchema = z.object({
  rotate: z.literal([0, 90, 180, 270]),
  mirror: z.boolean(),
  straighten: within([-MAX_STRAIGHTEN, MAX_STRAIGHTEN]),
  crop: z.object({ x: fraction, y: fraction, width: fraction, height: fraction }).nullable(),
  ...correctionSchema.shape,
  tone: z.enum(TONE_NAMES),
  toneChosen: z.boolean(),
  inputProfile: inputProfileSchema.nullable(),
}) satisfies z.ZodType<Adjustments>;

export const outputSpecSchema = z.object({
  encoding: z.enum(ENCODING_CHOICES),
  format: z.enum(FORMAT_NAMES),
  compression: z.enum(COMPRESSIONS),
  level: z.enum([...LEVELS, 'max']),
  transform: z.enum(TRANSFORM_NAMES),
  profile: z.enum(PROFILE_CHOICES),
  srgb: z.enum(SRGB_MATRICES),
  gamut: z.enum(GAMUT_STEPS),
  longestSide: z.int().min(16).nullable(),
  ...correctionSchema.partial().shape,
  tone: z.enum(TONE_NAMES).optional(),
  inputProfile: inputProfileSchema.optional(),
  chroma: z.enum(CHROMA_METHODS).optional(),
  crop: z.enum(CROP_METHODS).optional(),
  sharpen: within([0, MAX_SHARPEN]).optional(),
  embed: z.array(z.enum(EMBEDDABLE_FIELDS)).optional(),
}) satisfies z.ZodType<OutputSpec>;
