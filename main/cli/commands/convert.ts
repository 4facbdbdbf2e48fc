import type { Command } from 'commander';
import { INPUTS } from '../flags.ts';
import { describeResult, type RecipeFlags, toConvertOptions, withRecipeFlags } from '../recipe-flags.ts';
import { runAndReport } from '../run-job.ts';

export function register(program: Command): void {
  withRecipeFlags(
    program
      .command('convert')
      .description('convert pictures without a catalogue')
      .argument(...INPUTS),
  ).action(async (inputs: string[], flags: RecipeFlags) => {
    const { convertJob } = await import('../../convert/convert.ts');
    // Only the JSON shows a checksum, and hashing is about a sixth of a master's time.
    const options = { ...toConvertOptions(flags), skipChecksums: !flags.json };
    await runAndReport(convertJob(inputs, options), flags, describeResult);
  });
}
