// Edits on their way to the host. While it does not answer they wait, and are sent again.
import { HostUnreachable } from './api.ts';
import { dismiss } from './notices.svelte.ts';

const [RETRY_MS, SLOW_MS] = [2000, 4000];

export interface WaitingEdit {
  label: string;
  /** Sends it so that the browser finishes the request after the page has gone. Not every edit can be. */
  sendOnClosing?: () => Promise<unknown>;
}

class Connection {
  /** The edits that have not been answered, the oldest first. */
  waiting = $state.raw<WaitingEdit[]>([]);
  isLost = $state(false);
  /** An edit has waited long for its answer. */
  isSlow = $state(false);
  #wake: (() => void) | undefined;

  /** Closing the window now might lose an edit. Several that are sent together may arrive out of order. */
  get isAtRisk(): boolean {
    const { isLost, isSlow, waiting } = this;
    return isLost || isSlow || waiting.length > 1 || waiting.some(({ sendOnClosing }) => !sendOnClosing);
  }

  /** Lists an edit as waiting for as long as `saving` takes. */
  async track(edit: WaitingEdit, saving: Promise<void>): Promise<void> {
    this.waiting = [...this.waiting, edit];
    const timer = setTimeout(() => (this.isSlow = true), SLOW_MS);
    await saving.finally(() => {
      clearTimeout(timer);
      this.waiting = this.waiting.filter((each) => each !== edit);
      this.isSlow &&= this.waiting.length > 0;
    });
  }

  /** Only for a request that does no harm if it arrives twice. A refusal is an answer. */
  async untilAnswered<T>(request: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        const answer = await request();
        if (this.isLost) dismiss(new HostUnreachable().message);
        this.isLost = false;
        return answer;
      } catch (error) {
        this.isLost = error instanceof HostUnreachable;
        if (!this.isLost) throw error;
      }
      await new Promise<void>((resolve) => setTimeout((this.#wake = resolve), RETRY_MS));
    }
  }

  /** For a page that is closing, and cannot wait its turn. */
  sendAll(): void {
    for (const { sendOnClosing } of this.waiting) sendOnClosing?.().catch(() => undefined);
  }

  retryNow(): void {
    this.#wake?.();
  }
}

export const connection = new Connection();
