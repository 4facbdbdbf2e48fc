import type { Command } from 'commander';
import { collectionOption, INPUTS, withJobFlags } from '../flags.ts';
import { type JobFlags, runAndReport } from '../run-job.ts';
import { withCollection } from '../with-collection.ts';

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('create or extend a collection')
    .argument(...INPUTS)
    .addOption(collectionOption())
    .option('--link', 'leave the originals where they are');
  withJobFlags(command).action(
    async (inputs: string[], flags: JobFlags & { collection: string; link?: boolean }) => {
      const { importJob } = await import('../../sources/import.ts');
      await withCollection(flags.collection, { create: true }, (collection) =>
        runAndReport(
          importJob(collection, inputs, { link: flags.link ?? false }),
          flags,
          ({ id, source, status }) =>
            id && `${source}: ${status === 'skipped' ? 'already in the collection' : 'imported'} as ${id}`,
        ),
      );
    },
  );
}
