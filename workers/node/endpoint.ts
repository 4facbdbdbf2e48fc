import type { Endpoint } from 'comlink';
import adapt from 'comlink/dist/esm/node-adapter';
import type { MessagePort, Worker } from 'node:worker_threads';

/** Comlink's declarations describe an older Node's ports. */
export const endpoint = adapt as (port: MessagePort | Worker) => Endpoint;
