import { seal } from '../../shared/envelope.ts';
import { buffersOf, type Courier, type Order } from '../../shared/jobs.ts';
import { spareBuffer } from '../../shared/spare-buffers.ts';
import { fetchSealed, request } from './requests.ts';

/** The worker fetches and delivers its own bytes, so they never touch the page's thread. */
export function httpCourier(jobId: number): Courier {
  return {
    fetch: (ticket) => fetchSealed<Order>(`jobs/${jobId}/orders/${ticket}`),
    async deliver(ticket, reply) {
      const envelope = seal(reply);
      // A browser sends a Blob with fewer copies. Electron would stream one, and has a record of corrupting those.
      const body = location.protocol === 'http:' ? new Blob([envelope]) : envelope;
      const sending = request(`jobs/${jobId}/orders/${ticket}?length=${envelope.length}`, {
        method: 'PUT',
        body,
      });
      // Fetch has its own copy by now.
      for (const buffer of [envelope.buffer, ...buffersOf(reply)]) spareBuffer(buffer);
      await sending;
      return [];
    },
  };
}
