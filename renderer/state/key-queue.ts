// Keys can come faster than pictures. Each waits for those before it, and for the picture that they led to.
import { library } from './library.svelte.ts';
import { attempt } from './notices.svelte.ts';

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

export function inTurn(action: () => unknown): void {
  waiting++;
  queue = queue.then(() => attempt(() => library.arrive().then(action))).finally(() => waiting--);
}

export const hasWaitingKeys = (): boolean => waiting > 0;

/** Resolves once the keys pressed so far have had their effect. */
export const keysHandled = (): Promise<unknown> => queue;
