import { expose, wrap } from 'comlink';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, type ResourceLimits, Worker } from 'node:worker_threads';
import type { TaskQueue, Transport } from '../../shared/pipeline/tasks.ts';
import { Pool, type WorkerHandle } from '../pool.ts';
import { runJob } from '../runner.ts';
import { endpoint } from './endpoint.ts';
import type { ThreadApi } from './entry.ts';
import { withSharedSources } from './shared-sources.ts';

/** What a worker can need at 64Base. */
const BYTES_PER_WORKER = 750e6;
/** Pixels are kept outside the heap. Left alone, V8 grows its space for new objects by tens of megabytes. */
const WORKER_LIMITS: ResourceLimits = { maxYoungGenerationSizeMb: 6 };

/** Every core, as far as half the machine's memory allows. */
export function defaultWorkers(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / 2 / BYTES_PER_WORKER)));
}

/** Starts one of the build's entries, which lie beside every chunk. It finds `port` as its `workerData`. */
export function threadHandle<Api>(
  entry: string,
  port: MessagePort,
  resourceLimits?: ResourceLimits,
): WorkerHandle<Api> {
  const worker = new Worker(join(import.meta.dirname, entry), {
    workerData: port,
    transferList: [port],
    resourceLimits,
  });
  return {
    api: wrap<Api>(endpoint(worker)),
    onCrash(listener) {
      worker
        .on('error', listener)
        .on('exit', (status) => listener(new Error(`it ended with status ${status}.`)));
    },
    terminate: () => void worker.terminate(),
  };
}

function startThread(job: Transport): WorkerHandle<ThreadApi> {
  const { port1, port2 } = new MessageChannel();
  expose(withSharedSources(job), endpoint(port1));
  return threadHandle('worker.js', port2, WORKER_LIMITS);
}

/** For a job of one picture, which takes less time than starting a thread. */
export async function runOnThisThread(job: TaskQueue & Transport): Promise<void> {
  const { perform } = await import('../perform.ts');
  for (let id = await job.claim(); id !== null; id = await job.claim()) await perform(job, id);
}

/** Carries out a job on worker threads. So many as are known to be `needed` start while its first picture is read. */
export async function runOnThreads(job: TaskQueue & Transport, workers: number, needed = 0): Promise<void> {
  const pool = new Pool(() => startThread(job), workers);
  pool.warm(needed);
  try {
    await runJob(job, pool, (api, id) => api.perform(id));
  } finally {
    pool.close();
  }
}
