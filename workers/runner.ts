import type { Remote } from 'comlink';
import { explain } from '../shared/errors.ts';
import type { Ticket, TicketOffice } from '../shared/jobs.ts';
import type { Pool } from './pool.ts';

/** A worker converts one picture while main hashes its last and syncs the one before. */
const LANES_PER_WORKER = 3;

/** Keeps the pool busy until the job has no more orders. An order whose worker dies is tried once more. */
export async function runJob<Api>(
  office: TicketOffice,
  pool: Pool<Api>,
  perform: (api: Remote<Api>, ticket: Ticket) => Promise<void>,
): Promise<void> {
  // One claim at a time: a browser has few connections, and a claim waits while the job is paused.
  let claiming: Promise<Ticket | null> = Promise.resolve(0);
  const claim = (): Promise<Ticket | null> =>
    (claiming = claiming.then((last) => (last === null ? null : office.claim())));
  const lane = async (): Promise<void> => {
    for (;;) {
      const ticket = await claim();
      if (ticket === null) return;
      const attempt = (): Promise<void> => pool.run((api) => perform(api, ticket));
      await attempt()
        .catch(attempt)
        .catch((error: unknown) =>
          office.abandon(ticket, `The worker stopped twice on this picture: ${explain(error)}`),
        );
    }
  };
  await Promise.all(Array.from({ length: pool.size * LANES_PER_WORKER }, lane));
}
