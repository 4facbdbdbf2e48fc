import { expose } from 'comlink';
import type { Ticket } from '../../shared/jobs.ts';
import { perform } from '../perform.ts';
import { httpCourier } from './http-courier.ts';

const api = {
  perform: (jobId: number, ticket: Ticket): Promise<void> => perform(httpCourier(jobId), ticket),
};
export type WebWorkerApi = typeof api;

expose(api);
