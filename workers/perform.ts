import { explain, PacvaultError } from '../shared/errors.ts';
import { buffersOf, type Courier, type Order, type Reply, type Ticket } from '../shared/jobs.ts';
import { convert } from '../shared/pipeline/convert.ts';
import { examine } from '../shared/pipeline/examine.ts';
import { spareBuffer } from '../shared/spare-buffers.ts';

async function carryOut(order: Order): Promise<Reply> {
  try {
    return { product: await (order.kind === 'convert' ? convert(order) : examine(order)) };
  } catch (error) {
    return { error: { kind: error instanceof PacvaultError ? error.kind : null, message: explain(error) } };
  }
}

/** More than one 64Base master, and less than two. */
const MAX_UNDELIVERED_BYTES = 200e6;

let turn: Promise<unknown> = Promise.resolve();
/** The size of each delivery under way. */
const undelivered = new Map<Promise<void>, number>();

async function deliver(courier: Courier, ticket: Ticket, reply: Reply): Promise<void> {
  for (const buffer of await courier.deliver(ticket, reply)) spareBuffer(buffer);
}

/** Orders are carried out one at a time, which bounds memory; fetching and delivering overlap with that. */
export async function perform(courier: Courier, ticket: Ticket): Promise<void> {
  const order = await courier.fetch(ticket);
  const started = turn.then(async () => {
    while ([...undelivered.values()].reduce((sum, bytes) => sum + bytes, 0) > MAX_UNDELIVERED_BYTES) {
      // A delivery that fails is its own caller's concern.
      await Promise.race(undelivered.keys()).catch(() => undefined);
    }
    const reply = await carryOut(order);
    const bytes = buffersOf(reply).reduce((sum, { byteLength }) => sum + byteLength, 0);
    const delivery: Promise<void> = deliver(courier, ticket, reply).finally(() =>
      undelivered.delete(delivery),
    );
    undelivered.set(delivery, bytes);
    return { delivery };
  });
  turn = started;
  await (
    await started
  ).delivery;
}
