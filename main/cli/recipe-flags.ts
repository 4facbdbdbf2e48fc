import { type Command, Option } from 'commander';
import { count } from '../../shared/base/words.ts';
import { LEVELS } from '../../shared/model/levels.ts';
import {
  COMPRESSIONS,
  FORMAT_NAMES,
  GAMUT_STEPS,
  SRGB_MATRICES,
  TRANSFORM_NAMES,
} from '../../shared/model/names.ts';
import {
  DEFAULT_OUTPUT,
  ENCODING_CHOICES,
  type OutputSpec,
  PROFILE_CHOICES,
} from '../../shared/model/recipe.ts';
import type { FinishingChoice } from '../../shared/pipeline/recipes/finishing-choices.ts';
import type { LookChoice } from '../../shared/pipeline/recipes/look.ts';
import type { ConvertOptions } from '../convert/convert.ts';
import type { OutputOutcome } from '../convert/output-outcome.ts';
import { colourChoices, type ColourFlags, inputProfilesOf, withColourFlags } from './colour-flags.ts';
import { finishingChoices, withFinishingFlags } from './finishing-flags.ts';
import { wholeNumber, withJobFlags } from './flags.ts';
import type { JobFlags } from './run-job.ts';

type Choice = Exclude<keyof OutputSpec, 'longestSide' | 'embed' | LookChoice | FinishingChoice>;

const CHOICES: Record<Choice, [help: string, values: readonly string[]]> = {
  encoding: ['how colour is stored; rimm16-exact keeps every pixel and proves it', ENCODING_CHOICES],
  format: ['the kind of file; dng takes no --encoding', FORMAT_NAMES],
  compression: ['for TIFF', COMPRESSIONS],
  level: ['the resolution; never enlarged', ['max', ...LEVELS]],
  transform: ['from PhotoYCC to the scene', TRANSFORM_NAMES],
  profile: [
    'the profile in a master; adjusted carries its correction, and scene looks a stop dark in most software',
    PROFILE_CHOICES,
  ],
  srgb: ['the matrix from ROMM to sRGB', SRGB_MATRICES],
  gamut: ['how colours are brought into range; in-locus is for ROMM', GAMUT_STEPS],
};

export interface RecipeFlags extends Pick<OutputSpec, Choice | FinishingChoice>, ColourFlags, JobFlags {
  out: string;
  longestSide?: number;
  verify: boolean;
  allowDamaged?: boolean;
}

export function withRecipeFlags(command: Command): Command {
  command.requiredOption('--out <dir>', 'the folder to write to');
  for (const [name, [help, values]] of Object.entries(CHOICES)) {
    command.addOption(
      new Option(`--${name} <name>`, help).choices(values).default(DEFAULT_OUTPUT[name as Choice]),
    );
  }
  return withJobFlags(
    withFinishingFlags(withColourFlags(command))
      .option('--longest-side <pixels>', 'make a rendered output smaller', wholeNumber(16, 65535))
      .option('--no-verify', 'do not decode and check each finished file')
      .option('--allow-damaged', 'salvage damaged pictures, and mark their files'),
  );
}

export function toConvertOptions(flags: RecipeFlags): ConvertOptions {
  const {
    out,
    verify,
    allowDamaged = false,
    encoding,
    format,
    compression,
    level,
    transform,
    profile,
    srgb,
    gamut,
    longestSide = null,
  } = flags;
  return {
    out,
    verify,
    allowDamaged,
    inputProfiles: inputProfilesOf(flags),
    spec: {
      encoding,
      format,
      compression,
      level,
      transform,
      profile,
      srgb,
      gamut,
      longestSide,
      ...colourChoices(flags),
      ...finishingChoices(flags),
    },
  };
}

const BORDER_REMARKS = {
  cropped: 'border cropped',
  none: 'no border',
  unsure: 'unsure of a border, so not cropped',
};

export function describeResult({
  output,
  status,
  width,
  height,
  encoding,
  clippedPixels,
  lossless,
  exceptions,
  border,
}: OutputOutcome): string | null {
  const remarks = [
    `${width} × ${height} ${encoding}`,
    exceptions === null
      ? clippedPixels && `${count(clippedPixels, 'pixel')} clipped`
      : count(exceptions, 'exception'),
    lossless && 'proved lossless',
    border && BORDER_REMARKS[border],
    status === 'skipped' && 'already done',
  ];
  return output && `${output}: ${remarks.filter(Boolean).join(', ')}`;
}
