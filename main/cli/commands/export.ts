import type { Command } from 'commander';
import { collectionOption } from '../flags.ts';
import { describeOutput, type RecipeFlags, toConvertOptions, withRecipeFlags } from '../recipe-flags.ts';
import { runAndReport } from '../run-job.ts';
import { withCollection } from '../with-collection.ts';

export function register(program: Command): void {
  withRecipeFlags(
    program
      .command('export')
      .description('export every picture that is not rejected')
      .addOption(collectionOption()),
  ).action(async (flags: RecipeFlags & { collection: string }) => {
    const { exportJob } = await import('../../delivery/export.ts');
    await withCollection(flags.collection, { create: false }, (collection) =>
      runAndReport(exportJob(collection, { query: {} }, toConvertOptions(flags)), flags, describeOutput),
    );
  });
}
