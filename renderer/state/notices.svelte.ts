import { explain } from '../../shared/errors.ts';

export interface Notice {
  text: string;
  isProblem: boolean;
}

export const notices = $state<Notice[]>([]);

export function notify(text: string, isProblem = false): void {
  if (!notices.some((notice) => notice.text === text)) notices.push({ text, isProblem });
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
