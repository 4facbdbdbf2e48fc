import { api, call } from '../state/api.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { session } from '../state/session.svelte.ts';

/** Imports into the open collection, with its remembered options, or into a new one in the default place. */
export async function importPaths(inputs: string[]): Promise<void> {
  await call(api.collection.import.$post({ json: { inputs } }));
  await session.refresh();
  await jobs.follow();
}
