import { Hono } from 'hono';
import { basename } from 'node:path';
import { z } from 'zod';
import { VERSION } from '../../shared/version.ts';
import { defaultWorkers } from '../../workers/node/threads.ts';
import { checked } from './checked.ts';
import type { Env } from './env.ts';
import { listFolder } from './folders.ts';
import { pathSchema } from './schemas.ts';
import { defaultFolder } from './workstation.ts';

const pathRequestSchema = z.object({
  title: z.string(),
  kind: z.enum(['folder', 'file', 'any', 'save']),
  start: pathSchema.optional(),
});

export const systemRoutes = new Hono<Env>()
  .get('/session', (c) => {
    const { station } = c.env;
    return c.json({
      version: VERSION,
      host: station.host.kind,
      nativeDialogs: station.host.choosePath !== undefined,
      workers: defaultWorkers(),
      defaultFolder: defaultFolder(),
      collection: station.isOpen
        ? { folder: station.collection.folder, name: basename(station.collection.folder) }
        : null,
    });
  })
  .get('/folder', checked('query', z.object({ path: pathSchema.optional() })), async (c) =>
    c.json(await listFolder(c.req.valid('query').path)),
  )
  .post('/choose', checked('json', pathRequestSchema), async (c) =>
    c.json({ path: (await c.env.station.host.choosePath?.(c.req.valid('json'))) ?? null }),
  );
