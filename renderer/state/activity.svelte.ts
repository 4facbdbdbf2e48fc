// While a request is slow, asks the host what is keeping it.
import type { Activity } from '../../shared/model/jobs.ts';

const POLL_MS = 400;

class ActivityWatch {
  current = $state.raw<Activity | null>(null);
  /** Set by the caller of a request that can be ended early. */
  cancel = $state.raw<(() => unknown) | null>(null);
  #pending: Promise<unknown>[] = [];
  #isPolling = false;

  async during<T>(request: Promise<T>): Promise<T> {
    this.#pending.push(request);
    if (!this.#isPolling) void this.#poll();
    try {
      return await request;
    } finally {
      this.#pending = this.#pending.filter((each) => each !== request);
      if (this.#pending.length === 0) this.current = null;
    }
  }

  async allAnswered(): Promise<void> {
    await Promise.allSettled(this.#pending);
  }

  async #poll(): Promise<void> {
    this.#isPolling = true;
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      if (this.#pending.length === 0) break;
      // The slow request itself reports a host that has gone.
      const answer = await fetch('/api/system/activity')
        .then((response) => response.json() as Promise<{ activity?: Activity | null }>)
        .catch(() => null);
      if (this.#pending.length > 0) this.current = answer?.activity ?? null;
    }
    this.#isPolling = false;
  }
}

export const activity = new ActivityWatch();
