import { api, call } from '../state/api.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { session } from '../state/session.svelte.ts';

export async function openCollectionAt(folder: string): Promise<void> {
  await call(api.collection.open.$post({ json: { folder, create: false } }));
  await session.refresh();
  await jobs.follow();
}
