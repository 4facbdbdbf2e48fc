import { expose, transfer, wrap } from 'comlink';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { buffersOf, type Courier, type Ticket } from '../../shared/jobs.ts';
import { perform } from '../perform.ts';
import { endpoint } from './endpoint.ts';

const job = wrap<Courier>(endpoint(workerData as MessagePort));

const courier: Courier = {
  fetch: (ticket) => job.fetch(ticket),
  deliver: (ticket, reply) => job.deliver(ticket, transfer(reply, buffersOf(reply))),
};

const api = { perform: (ticket: Ticket): Promise<void> => perform(courier, ticket) };
export type ThreadApi = typeof api;

expose(api, endpoint(parentPort as MessagePort));
