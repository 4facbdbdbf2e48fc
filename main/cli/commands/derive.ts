import type { Command } from 'commander';
import { describeResult, type RecipeFlags, toConvertOptions, withRecipeFlags } from '../recipe-flags.ts';
import { runAndReport } from '../run-job.ts';
import { EXIT } from '../terminal.ts';

export function register(program: Command): void {
  withRecipeFlags(
    program
      .command('derive')
      .description('make new files from masters, and from earlier sRGB or ROMM files')
      .argument('<input...>', 'files, folders or bags'),
  ).action(async (inputs: string[], flags: RecipeFlags) => {
    const { deriveJob } = await import('../../convert/derive.ts');
    const { job, wasWrongCall } = deriveJob(inputs, toConvertOptions(flags));
    await runAndReport(job, flags, describeResult);
    if (wasWrongCall()) process.exitCode = EXIT.wrongCall;
  });
}
