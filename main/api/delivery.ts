import { Hono } from 'hono';
import { z } from 'zod';
import { exportJob } from '../delivery/export.ts';
import { checked } from './checked.ts';
import type { Env } from './env.ts';
import { outputSpecSchema, pathSchema, scopeSchema } from './schemas.ts';

const exportSchema = z.object({
  scope: scopeSchema,
  out: pathSchema,
  spec: outputSpecSchema,
  verify: z.boolean(),
  allowDamaged: z.boolean(),
});

export const deliveryRoutes = new Hono<Env>().post('/export', checked('json', exportSchema), (c) => {
  const { station } = c.env;
  const { scope, ...options } = c.req.valid('json');
  return c.json(station.start(exportJob(station.collection, scope, options)));
});
