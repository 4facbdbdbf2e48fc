import { api, call } from './api.ts';
import { jobs } from './jobs.svelte.ts';
import { session } from './session.svelte.ts';

/** Sends a request that opens or closes a collection. The jobs of the last one go with it. */
export async function changeCollection(request: () => Promise<unknown>): Promise<void> {
  await session.change(request);
  await jobs.follow();
}

export function openCollectionAt(folder: string): Promise<void> {
  return changeCollection(() => call(api.collection.open.$post({ json: { folder, create: false } })));
}
