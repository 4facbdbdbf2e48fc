// A worker thread's side of a job. It makes and hashes one picture's files while the host writes the last one's.
import { transfer } from 'comlink';
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Bytes } from '../../shared/base/bytes.ts';
import { allocateRastersWith } from '../../shared/formats/common/raster.ts';
import type { Measured } from '../../shared/model/fixity.ts';
import type { MadeFile } from '../../shared/pipeline/make-file.ts';
import type { Task, TaskId, TaskReply, Transport } from '../../shared/pipeline/tasks.ts';
import { runTask } from '../perform.ts';
import { SharedBuffers } from './shared-buffers.ts';

type Files = Omit<MadeFile, 'facts'>[];

/** What may wait to be written as another file is begun: two 16Base masters, or one file of any size. */
const MAX_UNWRITTEN_BYTES = 100e6;

const filesOf = (reply: TaskReply): Files =>
  'result' in reply && 'files' in reply.result ? reply.result.files : [];

const contentsOf = (files: Files): Bytes[] => files.flatMap(({ bytes }) => (bytes ? [bytes] : []));

function measure(bytes: Bytes, task: Task): Measured {
  const digest = (algorithm: string): string => createHash(algorithm).update(bytes).digest('hex');
  const sha512 = task.kind === 'convert' && task.sha512 ? digest('sha512') : null;
  return { sha256: digest('sha256'), sha512, bytes: bytes.length };
}

export class Performer {
  readonly #host: Transport;
  readonly #buffers = new SharedBuffers();
  /** The files of each delivery under way. Those that were transferred are empty here, so their sizes are noted. */
  readonly #deliveries = new Map<Promise<void>, { buffer: ArrayBufferLike; length: number }[]>();
  #turn: Promise<unknown> = Promise.resolve();

  /** There is one on a thread, since it takes over the memory of that thread's rasters. */
  constructor(host: Transport) {
    this.#host = host;
    // Node reads and writes shared memory like any other.
    allocateRastersWith((bytes) => this.#buffers.take(bytes) as ArrayBuffer);
  }

  /** Tasks run one at a time, which bounds memory. Fetching and delivering overlap with that. */
  async perform(id: TaskId): Promise<void> {
    const task = await this.#host.fetch(id);
    const started = this.#turn.then(async () => ({ delivery: this.#deliver(id, await this.#run(task)) }));
    this.#turn = started;
    const { delivery } = await started;
    await delivery;
  }

  async #run(task: Task): Promise<TaskReply> {
    const hash = (files: Files): void => {
      if (task.kind === 'convert' && task.skipChecksums) return;
      for (const file of files) if (file.bytes) file.measured ??= measure(file.bytes, task);
    };
    const beforeFile = (made: Files): Promise<void> => {
      hash(made);
      return this.#makeRoom(contentsOf(made));
    };
    if (task.kind !== 'convert') await beforeFile([]);
    const reply = await runTask(task, beforeFile);
    hash(filesOf(reply));
    return reply;
  }

  /** Waits while the host is behind, then frees the memory of every raster that no file needs. */
  async #makeRoom(made: Bytes[]): Promise<void> {
    // A task awaits nothing outside this thread, so the host's word that a file is written would go unread.
    await setImmediate();
    for (;;) {
      const unwritten = [...made, ...[...this.#deliveries.values()].flat()];
      const bytes = unwritten.reduce((sum, { length }) => sum + length, 0);
      if (this.#deliveries.size === 0 || unwritten.length === 1 || bytes <= MAX_UNWRITTEN_BYTES)
        return this.#buffers.keepOnly(unwritten.map(({ buffer }) => buffer));
      // A delivery that fails is its own caller's concern.
      await Promise.race(this.#deliveries.keys()).catch(() => undefined);
    }
  }

  #deliver(id: TaskId, reply: TaskReply): Promise<void> {
    const files = contentsOf(filesOf(reply)).map(({ buffer, length }) => ({ buffer, length }));
    const unshared = files.map(({ buffer }) => buffer).filter((buffer) => buffer instanceof ArrayBuffer);
    const delivery: Promise<void> = this.#host
      .deliver(id, transfer(reply, unshared))
      .finally(() => this.#deliveries.delete(delivery));
    this.#deliveries.set(delivery, files);
    return delivery;
  }
}
