import { untrack } from 'svelte';
import { api, call } from '../state/api.ts';
import { library } from '../state/library.svelte.ts';
import { session } from '../state/session.svelte.ts';

let isLooking = false;

/** Nobody asked for this, so a failure is left for the next real use of the picture to report. */
async function look(): Promise<void> {
  if (isLooking || !session.info?.collection) return;
  isLooking = true;
  await call(api.collection['look-for-linked'].$post())
    .then(({ changed }) => (changed > 0 ? library.refresh() : undefined))
    .catch(() => undefined);
  isLooking = false;
}

/** Drives come and go while the user is elsewhere: look when a collection opens, and when the window is returned to. */
export function watchLinks(): void {
  window.addEventListener('focus', look);
  $effect.root(() => {
    const folder = $derived(session.info?.collection?.folder);
    $effect(() => void (folder && untrack(look)));
  });
}
