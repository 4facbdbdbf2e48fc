// The entry of the thread that runs the API, the catalogue and the jobs, so that none of them holds up the window.
import { expose, transfer, wrap } from 'comlink';
import module from 'node:module';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type ErrorKind, PacvaultError } from '../../shared/model/errors.ts';
import type { Activity, JobProgress } from '../../shared/model/jobs.ts';
import { endpoint } from '../../workers/node/endpoint.ts';
import { findPictures } from '../catalog/pictures.ts';
import { onActivity } from '../user/activity.ts';
import { explainAndLog, log } from '../user/log.ts';
import { createHandler } from './app.ts';
import { type Host, Workstation } from './common/workstation.ts';

/** Requests and responses cannot cross threads as they are. */
export interface PlainMessage {
  headers: [string, string][];
  body: ArrayBuffer | null;
}

export interface StationStatus {
  folder: string | null;
  jobs: JobProgress[];
}

/** What this thread calls on the window's. */
export interface HostCallbacks extends Required<Omit<Host, 'kind'>> {
  setStatus(status: StationStatus): void;
  setActivity(activity: Activity | null): void;
}

export interface HostFeatures {
  kind: Host['kind'];
  nativeDialogs: boolean;
}

const STATUS_EVERY_MS = 250;
const FIRST_PAGE = 100;
/** By then the window has opened, and all that it needs has been compiled. */
const SETTLED_MS = 3000;

const callbacks = wrap<HostCallbacks>(endpoint(workerData as MessagePort));
let station: Workstation;
let lastStatus = '';

async function sendStatus(): Promise<void> {
  const status = { folder: station.isOpen ? station.collection.folder : null, jobs: station.jobs };
  const json = JSON.stringify(status);
  if (json === lastStatus) return;
  lastStatus = json;
  await callbacks.setStatus(status);
}

/** While the window loads, so that its first request finds the lists cached and the code compiled. */
function readFirstPage(): void {
  try {
    findPictures(station.collection.db, { sort: 'label' }, 0, FIRST_PAGE);
  } catch {
    // That request meets the same fault, and reports it.
  }
}

const api = {
  start({ kind, nativeDialogs }: HostFeatures): void {
    station = new Workstation({
      kind,
      choosePath: nativeDialogs ? (request) => callbacks.choosePath(request) : undefined,
      // An error loses its kind between threads.
      showInFolder: (path) =>
        callbacks
          .showInFolder(path)
          .catch(({ message }: Error) => Promise.reject(new PacvaultError('usage', message))),
    });
    onActivity((activity) => void callbacks.setActivity(activity));
    setInterval(() => void sendStatus(), STATUS_EVERY_MS);
    // Node would save it only at an orderly exit, which Ctrl+C is not.
    setTimeout(() => module.flushCompileCache?.(), SETTLED_MS).unref();
  },

  /** Resolves with the refusal, if there is one. */
  async open(
    folder: string,
    options: { create: boolean },
  ): Promise<{ kind: ErrorKind; message: string } | null> {
    try {
      station.open(folder, options);
    } catch (error) {
      return {
        kind: error instanceof PacvaultError ? error.kind : 'storage',
        message: explainAndLog(`Opening ${folder}`, error),
      };
    }
    await sendStatus();
    setImmediate(readFirstPage);
    return null;
  },

  async handle(
    method: string,
    url: string,
    request: PlainMessage,
  ): Promise<PlainMessage & { status: number }> {
    const response = await createHandler(station)(new Request(url, { method, ...request }));
    const body = response.body && (await response.arrayBuffer());
    await sendStatus();
    return transfer({ status: response.status, headers: [...response.headers], body }, body ? [body] : []);
  },

  cancelJobs: (): Promise<void> => station.cancelJobs(),
  shutDown: (): void => station.shutDown(),
};
export type ApiThreadCalls = typeof api;

process.on('unhandledRejection', (error) => log('API thread', error));
expose(api, endpoint(parentPort as MessagePort));
