import { untrack } from 'svelte';
import { library } from './library.svelte.ts';
import { attempt } from './notices.svelte.ts';

/** Long enough that a held arrow key asks nothing of the pictures that it passes. */
const PAUSE_MS = 80;

/**
 * An answer about `subject`, asked for again whenever the catalogue changes. It is undefined while there is no
 * subject, and until the answer for this very subject has come.
 */
export function fetched<Subject, Answer>(
  subject: () => Subject | undefined,
  ask: (subject: Subject) => Promise<Answer>,
  pauseMs = PAUSE_MS,
): { readonly value: Answer | undefined } {
  const about = $derived(subject());
  let latest = $state.raw<{ about: Subject; answer: Answer }>();
  $effect.pre(() => {
    void library.revision;
    const asked = about;
    if (asked === undefined) return;
    let wanted = true;
    const update = async (): Promise<void> => {
      try {
        const answer = await ask(asked);
        if (wanted) latest = { about: asked, answer };
      } catch (error) {
        if (wanted) throw error;
      }
    };
    const start = (): void => void attempt(update);
    // Even the shortest timer would wait for the page to be drawn.
    const timer = pauseMs > 0 ? setTimeout(start, pauseMs) : void untrack(start);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });
  return {
    get value() {
      return latest?.about === about ? latest?.answer : undefined;
    },
  };
}
