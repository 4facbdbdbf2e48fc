// The recipe flags in a curator's words. The values come from the tables that the command line uses.
import { TRANSFORMS } from '../../shared/colour/transforms.ts';
import { FORMATS } from '../../shared/formats/formats.ts';
import { levelLabel, LEVELS, levelSize } from '../../shared/model/levels.ts';
import {
  COMPRESSIONS,
  DNG_ENCODING,
  FORMAT_NAMES,
  GAMUT_STEPS,
  SRGB_MATRICES,
  TRANSFORM_NAMES,
} from '../../shared/model/names.ts';
import { DEFAULT_OUTPUT, NO_FINISHING, type OutputSpec, PROFILE_CHOICES } from '../../shared/model/recipe.ts';
import { type FinishingChoice, setFinishing } from '../../shared/pipeline/recipes/finishing-choices.ts';
import {
  canCarryLook,
  isRomm,
  LOOK_CHOICE_NAMES,
  LOOK_CHOICES,
  type LookChoice,
} from '../../shared/pipeline/recipes/look.ts';
import { encodingsFor, isRendered } from '../../shared/pipeline/recipes/output-spec.ts';
import { ENCODING_LABELS } from './encoding-labels.ts';

export type Flag = Exclude<keyof OutputSpec, 'longestSide' | 'embed' | LookChoice | FinishingChoice>;

export interface Choice {
  label: string;
  options: { value: string; label: string; group?: string }[];
  /** Whether it makes any difference to this output. */
  applies(spec: OutputSpec): boolean;
}

function choice<Value extends string>(
  label: string,
  values: readonly Value[],
  name: (value: Value) => string,
  applies: Choice['applies'] = () => true,
): Choice {
  return { label, applies, options: values.map((value) => ({ value, label: name(value) })) };
}

const isSrgb = ({ encoding }: OutputSpec): boolean => encoding === 'srgb';

export const CHOICES: Record<Flag, Choice> = {
  encoding: {
    label: 'Kind of file',
    options: Object.entries(ENCODING_LABELS).map(([value, [group, label]]) => ({ value, label, group })),
    applies: () => true,
  },
  format: choice('Format', FORMAT_NAMES, (name) => FORMATS[name].label),
  level: choice('Scan size', ['max', ...LEVELS] as const, (level) =>
    level === 'max' ? 'Largest' : `${levelSize(level).width} px (${levelLabel(level)})`,
  ),
  compression: choice(
    'Compression',
    COMPRESSIONS,
    (name) => ({ none: 'None', deflate: 'Lossless (Deflate)' })[name],
    ({ format }) => FORMATS[format].deflates,
  ),
  transform: choice(
    'Transform',
    TRANSFORM_NAMES,
    (name) => TRANSFORMS[name].label,
    ({ encoding, inputProfile }) => encoding !== 'photoycc' && !inputProfile,
  ),
  profile: choice(
    'Profile',
    PROFILE_CHOICES,
    (name) => ({ rendering: 'Rendering', scene: 'Scene', adjusted: 'Adjusted' })[name],
    ({ encoding }) => canCarryLook(encoding),
  ),
  srgb: choice(
    'sRGB matrix',
    SRGB_MATRICES,
    (name) => ({ icc: 'As ICC software', 'annex-b': 'ISO Annex B' })[name],
    isSrgb,
  ),
  gamut: choice(
    'Colours out of range',
    GAMUT_STEPS,
    (name) => ({ clip: 'Clip', 'keep-hue': 'Keep hue', 'in-locus': 'Real colours only' })[name],
    ({ encoding }) => isRendered(encoding),
  ),
};

/** Whether the encoding, as it stands, allows this value. */
export function isOffered(spec: OutputSpec, flag: Flag, value: string): boolean {
  if (flag === 'profile' && value === 'scene') return spec.encoding.startsWith('rimm');
  if (flag === 'gamut' && value !== 'clip') return isRomm(spec.encoding) === (value === 'in-locus');
  if (flag === 'format' && (value === 'dng' || spec.format === 'dng')) return true;
  return flag !== 'format' || encodingsFor(value as OutputSpec['format']).includes(spec.encoding);
}

/** One choice changed, with whatever that rules out put back to its default. */
export function withChoice(spec: OutputSpec, change: Partial<OutputSpec>): OutputSpec {
  const next = { ...spec, ...change };
  // A DNG and its encoding come and go together.
  if (change.format === 'dng' || change.encoding === DNG_ENCODING)
    Object.assign(next, { format: 'dng', encoding: DNG_ENCODING });
  else if (change.format && spec.format === 'dng')
    next.encoding = change.format === 'jpeg' ? 'srgb' : 'rimm16-exact';
  if (!encodingsFor(next.format).includes(next.encoding)) next.format = DEFAULT_OUTPUT.format;
  if (!isRendered(next.encoding)) next.longestSide = null;
  setFinishing(next, isRendered(next.encoding) ? {} : NO_FINISHING);
  for (const flag of Object.keys(CHOICES) as Flag[]) {
    if (!CHOICES[flag].applies(next) || !isOffered(next, flag, String(next[flag])))
      Object.assign(next, { [flag]: DEFAULT_OUTPUT[flag] });
  }
  for (const name of LOOK_CHOICE_NAMES)
    if (next[name] === undefined || !LOOK_CHOICES[name].isFelt(next)) Reflect.deleteProperty(next, name);
  return next;
}
