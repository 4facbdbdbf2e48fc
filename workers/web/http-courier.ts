import { concat } from '../../shared/bytes.ts';
import { seal } from '../../shared/envelope.ts';
import { buffersOf, type Courier, type Order } from '../../shared/jobs.ts';
import { fetchSealed, request } from './requests.ts';

/** The worker fetches and delivers its own bytes, so they never touch the page's thread. */
export function httpCourier(jobId: number): Courier {
  return {
    fetch: (ticket) => fetchSealed<Order>(`jobs/${jobId}/orders/${ticket}`),
    async deliver(ticket, reply) {
      // One plain buffer: Electron has a record of corrupting streamed uploads.
      await request(`jobs/${jobId}/orders/${ticket}`, { method: 'PUT', body: concat(seal(reply)) });
      return buffersOf(reply);
    },
  };
}
