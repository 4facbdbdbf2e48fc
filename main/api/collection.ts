import { Hono } from 'hono';
import { join } from 'node:path';
import { z } from 'zod';
import { importJob } from '../sources/import.ts';
import { writeSampleDisc } from '../sources/sample-disc.ts';
import { checked } from './checked.ts';
import type { Env } from './env.ts';
import { pathSchema } from './schemas.ts';
import { defaultFolder } from './workstation.ts';

export const collectionRoutes = new Hono<Env>()
  .post('/open', checked('json', z.object({ folder: pathSchema, create: z.boolean() })), (c) => {
    const { folder, create } = c.req.valid('json');
    c.env.station.open(folder, { create });
    return c.json({});
  })
  .post('/close', (c) => {
    c.env.station.close();
    return c.json({});
  })
  .post(
    '/import',
    checked('json', z.object({ inputs: z.array(pathSchema).min(1), link: z.boolean() })),
    (c) => {
      const { station } = c.env;
      const { inputs, link } = c.req.valid('json');
      if (!station.isOpen) station.open(join(defaultFolder(), 'My collection'), { create: true });
      return c.json(station.start(importJob(station.collection, inputs, { link })));
    },
  )
  .post('/sample', async (c) => {
    const { station } = c.env;
    const disc = join(defaultFolder(), 'Synthetic sample disc');
    await writeSampleDisc(disc);
    station.open(join(defaultFolder(), 'Sample collection'), { create: true });
    return c.json(station.start(importJob(station.collection, [disc], { link: false })));
  });
