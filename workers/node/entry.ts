import { expose, transfer, wrap } from 'comlink';
import { constants, getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { buffersOf, type Courier, type Ticket } from '../../shared/jobs.ts';
import { perform } from '../perform.ts';
import { endpoint } from './endpoint.ts';

// The window and main's writing go first. Only Linux gives each thread a priority of its own.
if (process.platform === 'linux' && getPriority() < constants.priority.PRIORITY_BELOW_NORMAL)
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

const job = wrap<Courier>(endpoint(workerData as MessagePort));

const courier: Courier = {
  fetch: (ticket) => job.fetch(ticket),
  deliver: (ticket, reply) => job.deliver(ticket, transfer(reply, buffersOf(reply))),
};

const api = { perform: (ticket: Ticket): Promise<void> => perform(courier, ticket) };
export type ThreadApi = typeof api;

expose(api, endpoint(parentPort as MessagePort));
