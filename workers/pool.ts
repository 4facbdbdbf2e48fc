import type { Remote } from 'comlink';

/** A started worker, whichever kind of thread it is. */
export interface WorkerHandle<Api> {
  api: Remote<Api>;
  /** Calls `listener` if the worker dies. */
  onCrash(listener: (error: Error) => void): void;
  terminate(): void;
}

interface Member<Api> {
  handle: WorkerHandle<Api>;
  /** How to fail each call that it has in hand. */
  calls: Set<(error: unknown) => void>;
}

/** Starts workers as they are needed, up to `size`, and replaces any that die. */
export class Pool<Api> {
  readonly size: number;
  readonly #spawn: () => WorkerHandle<Api>;
  readonly #members = new Set<Member<Api>>();

  constructor(spawn: () => WorkerHandle<Api>, size: number) {
    this.#spawn = spawn;
    this.size = size;
  }

  /** Starts workers ahead of need. */
  warm(workers = 1): void {
    while (this.#members.size < Math.min(workers, this.size)) this.#start();
  }

  /** Runs `call` on the least busy worker. Rejects if that worker dies first. */
  run<T>(call: (api: Remote<Api>) => Promise<T>): Promise<T> {
    const [idlest] = [...this.#members].sort((a, b) => a.calls.size - b.calls.size);
    const { handle, calls } =
      idlest?.calls.size === 0 || this.#members.size >= this.size ? idlest : this.#start();
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    calls.add(reject);
    call(handle.api).then(resolve, reject);
    return promise.finally(() => calls.delete(reject));
  }

  close(): void {
    for (const member of this.#members) this.#retire(member, new Error('The work was stopped.'));
  }

  #start(): Member<Api> {
    const member: Member<Api> = { handle: this.#spawn(), calls: new Set() };
    member.handle.onCrash((error) => this.#retire(member, error));
    this.#members.add(member);
    return member;
  }

  #retire(member: Member<Api>, error: Error): void {
    if (!this.#members.delete(member)) return;
    member.handle.terminate();
    for (const reject of member.calls) reject(error);
  }
}
