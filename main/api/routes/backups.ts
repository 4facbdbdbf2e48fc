import { Hono } from 'hono';
import { resolve } from 'node:path';
import { z } from 'zod';
import { describeRestoration, restorableBackups, restoreCatalog } from '../../catalog/restore.ts';
import type { Env } from '../common/env.ts';
import { pathSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';

const folderSchema = z.object({ folder: pathSchema });

export const backupRoutes = new Hono<Env>()
  .get('/', validate('query', folderSchema), (c) => c.json(restorableBackups(c.req.valid('query').folder)))
  // Opens the collection afterwards, and starts a job if originals/ holds pictures that the backup lacks.
  .post('/restore', validate('json', folderSchema.extend({ backup: z.string().optional() })), async (c) => {
    const { uncataloguedOriginals } = await import('../../ingest/own-copies.ts');
    const { importJob } = await import('../../ingest/import.ts');
    const { station } = c.env;
    const { folder, backup } = c.req.valid('json');
    const restoration = station.reopen(resolve(folder), () => restoreCatalog(folder, backup));
    const { collection } = station;
    const folders = await uncataloguedOriginals(collection);
    const job = folders.length > 0 ? station.start(importJob(collection, folders, {})) : null;
    return c.json({ notes: describeRestoration(restoration), job });
  })
  .post('/decline', (c) => {
    c.env.station.refused = null;
    return c.json({});
  });
