// Lends a worker its Image Pacs in shared memory. A copy of its own would set off a full garbage collection there
// every second picture, and each of those discards compiled code.
import { type Bytes, copyBytes } from '../../shared/base/bytes.ts';
import type { Task, TaskId, Transport } from '../../shared/pipeline/tasks.ts';

/** Any real Image Pac fits. Pages that stay unwritten cost nothing. */
const BUFFER_BYTES = 8 << 20;

/** For one worker. Only conversions are served so, since their replies hold no part of their source. */
export function withSharedSources(job: Transport): Transport {
  const free: SharedArrayBuffer[] = [];
  const lent = new Map<TaskId, SharedArrayBuffer>();
  return {
    async fetch(id): Promise<Task> {
      const task = await job.fetch(id);
      if (task.kind !== 'convert' || task.source.imagePac.length > BUFFER_BYTES) return task;
      const { imagePac } = task.source;
      const buffer = free.pop() ?? new SharedArrayBuffer(BUFFER_BYTES);
      lent.set(id, buffer);
      // Node reads shared memory like any other.
      const shared = new Uint8Array(buffer, 0, imagePac.length) as Uint8Array as Bytes;
      copyBytes(imagePac, shared);
      return { ...task, source: { ...task.source, imagePac: shared } };
    },
    deliver(id, reply) {
      const buffer = lent.get(id);
      if (buffer) free.push(buffer);
      lent.delete(id);
      return job.deliver(id, reply);
    },
  };
}
