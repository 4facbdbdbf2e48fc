import { api, call } from './api.ts';
import { jobs } from './jobs.svelte.ts';
import { session } from './session.svelte.ts';

/** Sends a request that opens or closes a collection. The jobs of the last one go with it. */
export async function changeCollection(request: () => Promise<unknown>): Promise<void> {
  try {
    await session.change(request);
    jobs.all = [];
  } catch (error) {
    // The offer to restore a backup gives the cause itself.
    const wasRefused = session.info?.refused;
    await session.refresh();
    if (wasRefused || !session.info?.refused) throw error;
  }
  await jobs.follow();
}

export function openCollectionAt(folder: string): Promise<void> {
  return changeCollection(() => call(api.collection.open.$post({ json: { folder, create: false } })));
}
