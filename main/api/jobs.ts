import { Hono } from 'hono';
import { z } from 'zod';
import { type Reply, succeeded } from '../../shared/jobs.ts';
import { checked } from './checked.ts';
import type { Env } from './env.ts';
import { sealedResponse, withUnsealed } from './sealed.ts';

const whole = z.coerce.number<string>().int();
const job = checked('param', z.object({ id: whole }));
const order = checked('param', z.object({ id: whole, ticket: whole }));

export const jobRoutes = new Hono<Env>()
  .get('/', (c) => c.json(c.env.station.jobs))
  .delete('/:id', job, (c) => {
    c.env.station.dismiss(c.req.valid('param').id);
    return c.json({});
  })
  .post(
    '/:id/control',
    job,
    checked('json', z.object({ action: z.enum(['pause', 'resume', 'cancel']) })),
    (c) => {
      const target = c.env.station.job(c.req.valid('param').id);
      target[c.req.valid('json').action]();
      return c.json(target.progress);
    },
  )
  .post('/:id/take-over', job, async (c) => {
    const target = c.env.station.job(c.req.valid('param').id);
    const granted = await c.env.station.isForThePage(target);
    if (granted) target.takeOver();
    return c.json({ granted });
  })
  .get('/:id/problems', job, async (c) => {
    const outcomes = await c.env.station.job(c.req.valid('param').id).finished;
    return c.json(
      outcomes
        .filter((outcome) => !succeeded(outcome))
        .map(({ source, status, problems }) => ({ source, status, problems })),
    );
  })
  .post('/:id/claim', job, async (c) =>
    c.json({ ticket: await c.env.station.job(c.req.valid('param').id).claim() }),
  )
  .get('/:id/orders/:ticket', order, async (c) => {
    const { id, ticket } = c.req.valid('param');
    return sealedResponse(await c.env.station.job(id).fetch(ticket));
  })
  .put('/:id/orders/:ticket', order, checked('query', z.object({ length: whole.min(0) })), async (c) => {
    const { id, ticket } = c.req.valid('param');
    const target = c.env.station.job(id);
    await withUnsealed<Reply>(c.req.raw, c.req.valid('query').length, (reply) =>
      target.deliver(ticket, reply),
    );
    return c.json({});
  })
  .post('/:id/orders/:ticket/abandon', order, checked('json', z.object({ cause: z.string() })), async (c) => {
    const { id, ticket } = c.req.valid('param');
    await c.env.station.job(id).abandon(ticket, c.req.valid('json').cause);
    return c.json({});
  });
