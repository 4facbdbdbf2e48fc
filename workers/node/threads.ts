import { expose, transfer, wrap } from 'comlink';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Courier, TicketOffice } from '../../shared/jobs.ts';
import { Pool, type WorkerHandle } from '../pool.ts';
import { runJob } from '../runner.ts';
import { endpoint } from './endpoint.ts';
import type { ThreadApi } from './entry.ts';

/** What a worker can need at 64Base. */
const BYTES_PER_WORKER = 750e6;

/** Every core, as far as half the machine's memory allows. */
export function defaultWorkers(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / 2 / BYTES_PER_WORKER)));
}

function startThread(job: Courier): WorkerHandle<ThreadApi> {
  const { port1, port2 } = new MessageChannel();
  const courier: Courier = {
    fetch: (ticket) => job.fetch(ticket),
    deliver: (ticket, reply) => job.deliver(ticket, reply).then((spent) => transfer(spent, spent)),
  };
  expose(courier, endpoint(port1));
  // The build puts worker.js beside every chunk.
  const worker = new Worker(join(import.meta.dirname, 'worker.js'), {
    workerData: port2,
    transferList: [port2],
  });
  return {
    api: wrap<ThreadApi>(endpoint(worker)),
    onCrash(listener) {
      worker
        .on('error', listener)
        .on('exit', (status) => listener(new Error(`it ended with status ${status}.`)));
    },
    terminate() {
      port1.close();
      void worker.terminate();
    },
  };
}

async function runOnThisThread(job: TicketOffice & Courier): Promise<void> {
  const { perform } = await import('../perform.ts');
  for (let ticket = await job.claim(); ticket !== null; ticket = await job.claim())
    await perform(job, ticket);
}

/** Carries out a job on worker threads. A single picture takes less time than starting one, and is done here. */
export async function runOnThreads(
  job: TicketOffice & Courier & { size(): Promise<number> },
  workers: number,
): Promise<void> {
  if ((await job.size()) <= 1) return runOnThisThread(job);
  const pool = new Pool(() => startThread(job), workers);
  try {
    await runJob(job, pool, (api, ticket) => api.perform(ticket));
  } finally {
    pool.close();
  }
}
