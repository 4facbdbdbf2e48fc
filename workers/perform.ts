import { explain, PacvaultError } from '../shared/errors.ts';
import type { Courier, Order, Reply, Ticket } from '../shared/jobs.ts';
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

let turn: Promise<unknown> = Promise.resolve();

/** Orders are carried out one at a time, which bounds memory; fetching and delivering overlap with that. */
export async function perform(courier: Courier, ticket: Ticket): Promise<void> {
  const order = await courier.fetch(ticket);
  const delivery = turn.then(async () => ({ spent: courier.deliver(ticket, await carryOut(order)) }));
  turn = delivery;
  for (const buffer of await (await delivery).spent) spareBuffer(buffer);
}
