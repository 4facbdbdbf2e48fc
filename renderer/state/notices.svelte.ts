import { explain } from '../../shared/model/errors.ts';

export interface Notice {
  text: string;
  isProblem: boolean;
  shownAt: number;
}

/** Time to notice it, then to read each character at leisure. */
const [NOTICE_MS, CHARACTER_MS] = [8000, 80];
/** A key or click this soon was begun before the notice was seen. */
const UNSEEN_MS = 3000;

export const notices = $state<Notice[]>([]);

export function dismiss(text: string): void {
  const at = notices.findIndex((notice) => notice.text === text);
  if (at >= 0) notices.splice(at, 1);
}

/** A problem stays until it is dismissed; other news goes by itself. */
export function notify(text: string, isProblem = false): void {
  if (notices.some((notice) => notice.text === text)) return;
  notices.push({ text, isProblem, shownAt: performance.now() });
  if (!isProblem) setTimeout(() => dismiss(text), NOTICE_MS + text.length * CHARACTER_MS);
}

/** For when the user carries on working. */
export function dismissNews(): void {
  const seen = notices.filter(
    ({ isProblem, shownAt }) => !isProblem && performance.now() - shownAt > UNSEEN_MS,
  );
  for (const { text } of seen) dismiss(text);
}

/** Runs something that the user asked for, and shows why if it fails. Resolves with whether it worked. */
export async function attempt(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    notify(explain(error), true);
    return false;
  }
}
