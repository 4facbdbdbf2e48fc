import { wrap } from 'comlink';
import type { TicketOffice } from '../../shared/jobs.ts';
import { Pool, type WorkerHandle } from '../pool.ts';
import { runJob } from '../runner.ts';
import type { WebWorkerApi } from './entry.ts';

/** Chromium allows a page and its workers 124 WebAssembly memories in all, and a worker may need five. */
const MOST_WORKERS = 8;

export function webWorkerHandle<Api>(worker: Worker): WorkerHandle<Api> {
  return {
    api: wrap<Api>(worker),
    onCrash: (listener) =>
      worker.addEventListener('error', ({ message }) =>
        listener(new Error(message || 'it could not start.')),
      ),
    terminate: () => worker.terminate(),
  };
}

/** Carries out a job on web workers. */
export async function runOnWebWorkers(jobId: number, office: TicketOffice, workers: number): Promise<void> {
  const pool = new Pool(
    () =>
      webWorkerHandle<WebWorkerApi>(new Worker(new URL('./entry.ts', import.meta.url), { type: 'module' })),
    Math.min(workers, MOST_WORKERS),
  );
  try {
    await runJob(office, pool, (api, ticket) => api.perform(jobId, ticket));
  } finally {
    pool.close();
  }
}
