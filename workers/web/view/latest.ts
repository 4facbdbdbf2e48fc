/** Lets waiting messages in, and throws if one of them has made this work stale. */
export async function pause(signal: AbortSignal, milliseconds = 0): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** Runs work that yields to its end. Given a signal, it pauses at each yield. */
export async function inSlices<T>(work: Generator<void, T>, signal: AbortSignal | null): Promise<T> {
  for (let slice = work.next(); ; slice = work.next()) {
    if (slice.done) return slice.value;
    if (signal) await pause(signal);
  }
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
