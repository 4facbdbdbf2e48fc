/** Lets waiting messages in, and throws if one of them has made this work stale. */
export async function pause(signal: AbortSignal, milliseconds = 0): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** Work of which only the latest request matters. */
export class Latest {
  #controller = new AbortController();

  abort(): void {
    this.#controller.abort();
  }

  /** Resolves with null if it was overtaken. */
  async run<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | null> {
    this.abort();
    const { signal } = (this.#controller = new AbortController());
    try {
      await pause(signal);
      return await work(signal);
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }
}
