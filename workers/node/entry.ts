import { expose, wrap } from 'comlink';
import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { TaskId, Transport } from '../../shared/pipeline/tasks.ts';
import { endpoint } from './endpoint.ts';
import { Performer } from './performer.ts';

// The window and the host's writing go first. Only Linux gives each thread a priority of its own.
if (process.platform === 'linux' && getPriority() < constants.priority.PRIORITY_BELOW_NORMAL)
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

const performer = new Performer(wrap<Transport>(endpoint(workerData as MessagePort)));

const api = { perform: (id: TaskId): Promise<void> => performer.perform(id) };
export type ThreadApi = typeof api;

expose(api, endpoint(parentPort as MessagePort));
