import { Hono } from 'hono';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { DEFAULT_NAMES, LAYOUT_NAMES, PACK_FORMATS } from '../../../shared/model/delivery.ts';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import { MAX_OUTPUTS } from '../../../shared/pipeline/recipes/recipes.ts';
import { getDelivery } from '../../catalog/deliveries/deliveries.ts';
import { deleteRecipe, listRecipes, saveRecipe } from '../../catalog/deliveries/recipes.ts';
import { handOver, listDeliveries } from '../../delivery/deliveries.ts';
import type { Env } from '../common/env.ts';
import { outputSpecSchema, pathSchema, scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';

const nameSchema = z.string().trim().max(200);
const outputsSchema = z
  .array(z.object({ role: z.string(), spec: outputSpecSchema }))
  .min(1)
  .max(MAX_OUTPUTS);
const exportSchema = z.object({
  scope: scopeSchema,
  out: pathSchema,
  recipe: nameSchema.default(''),
  outputs: outputsSchema,
  names: z.string().default(DEFAULT_NAMES),
  bag: z.boolean().default(false),
  layout: z.enum(LAYOUT_NAMES).default('standard'),
  pack: z.enum(PACK_FORMATS).nullable().default(null),
  title: nameSchema.default(''),
  withOriginals: z.boolean().default(false),
  withDiscImages: z.boolean().default(false),
  verify: z.boolean().default(true),
  allowDamaged: z.boolean().default(false),
});
const delivery = validate('param', z.object({ id: z.coerce.number<string>().int() }));

export const deliveryRoutes = new Hono<Env>()
  .post('/export', validate('json', exportSchema), async (c) => {
    const { exportJob } = await import('../../delivery/export.ts');
    const { station } = c.env;
    const { scope, ...options } = c.req.valid('json');
    return c.json(station.start(await exportJob(station.collection, scope, options)));
  })
  // Asked while the user types, so a choice that cannot work is an answer and not a refusal.
  .post(
    '/forecast',
    validate('json', exportSchema.extend({ out: pathSchema.or(z.literal('')) })),
    async (c) => {
      const { forecast } = await import('../../delivery/forecast.ts');
      const { scope, ...options } = c.req.valid('json');
      return c.json(
        await forecast(c.env.station.collection, scope, options).then(
          (found) => ({ forecast: found, problem: '' }),
          (error: unknown) => ({ forecast: null, problem: explain(error) }),
        ),
      );
    },
  )
  .get('/recipes', (c) => c.json(listRecipes(c.env.station.collection.db)))
  .put('/recipes', validate('json', z.object({ name: nameSchema.min(1), outputs: outputsSchema })), (c) => {
    const { db } = c.env.station.collection;
    saveRecipe(db, c.req.valid('json'));
    return c.json(listRecipes(db));
  })
  .delete('/recipes', validate('query', z.object({ name: nameSchema })), (c) => {
    const { db } = c.env.station.collection;
    deleteRecipe(db, c.req.valid('query').name);
    return c.json(listRecipes(db));
  })
  .get('/deliveries', (c) => c.json(listDeliveries(c.env.station.collection)))
  .post(
    '/deliveries/:id/resume',
    delivery,
    validate('json', z.object({ failuresOnly: z.boolean() })),
    async (c) => {
      const { resumeJob } = await import('../../delivery/export.ts');
      const { station } = c.env;
      return c.json(
        station.start(await resumeJob(station.collection, c.req.valid('param').id, c.req.valid('json'))),
      );
    },
  )
  .post('/deliveries/:id/hand-over', delivery, validate('json', z.object({ to: nameSchema })), (c) => {
    const warning = handOver(c.env.station.collection, c.req.valid('param').id, c.req.valid('json').to);
    return c.json({ warning });
  })
  .get('/deliveries/:id/report', delivery, async (c) => {
    const { options, report } = getDelivery(c.env.station.collection, c.req.valid('param').id);
    if (!report) throw new PacvaultError('not-found', 'This delivery has no report yet.');
    const path = join(options.out, report);
    return c.json({ path, html: await readFile(path, 'utf8') });
  });
