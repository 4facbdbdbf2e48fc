import { Hono } from 'hono';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { JobProgress } from '../../../shared/model/jobs.ts';
import { APTRUST_ACCESS, APTRUST_STORAGE_OPTIONS } from '../../../shared/model/settings.ts';
import { CATALOG_FILE } from '../../catalog/collection.ts';
import { backUpIfChanged } from '../../catalog/database/backups.ts';
import { fixityOverview } from '../../catalog/fixity.ts';
import {
  readImportDefaults,
  readSettings,
  writeImportDefaults,
  writeSettings,
} from '../../catalog/settings.ts';
import type { ImportOptions } from '../../ingest/import.ts';
import { lookForLinked } from '../../originals/offline.ts';
import { removePictures } from '../../originals/remove.ts';
import { defaultFolder } from '../../user/default-folder.ts';
import type { Env } from '../common/env.ts';
import { pathSchema, scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';
import type { Workstation } from '../common/workstation.ts';

const line = z.string().trim().max(1000);
const settingsSchema = z
  .object({
    operator: line,
    institution: line,
    address: line,
    contactName: line,
    contactEmail: line,
    contactPhone: line,
    creditLine: line,
    rightsUrl: line,
    aptrustAccess: z.enum(APTRUST_ACCESS),
    aptrustStorageOption: z.enum(APTRUST_STORAGE_OPTIONS),
  })
  .partial();
const optionsSchema = z.object({ link: z.boolean(), keepImage: z.boolean() }).partial();
const folderName = z
  .string()
  .trim()
  .regex(/^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u, 'A name cannot be only dots, or have any of \\ / : * ? " < > |');

/** Options that are not given are those that the collection remembers. */
async function startImport(
  station: Workstation,
  inputs: string[],
  options: Partial<ImportOptions> = {},
): Promise<JobProgress> {
  const { importJob } = await import('../../ingest/import.ts');
  const { collection } = station;
  writeImportDefaults(collection.db, { lastPlace: inputs.length === 1 ? resolve(inputs[0]) : null });
  return station.start(importJob(collection, inputs, { ...readImportDefaults(collection.db), ...options }));
}

export const collectionRoutes = new Hono<Env>()
  .post('/open', validate('json', z.object({ folder: pathSchema, create: z.boolean() })), (c) => {
    const { folder, create } = c.req.valid('json');
    c.env.station.open(folder, { create });
    return c.json({});
  })
  .post('/new', validate('json', z.object({ parent: pathSchema, name: folderName })), (c) => {
    const { parent, name } = c.req.valid('json');
    const folder = resolve(parent, name);
    if (existsSync(join(folder, CATALOG_FILE)))
      throw new PacvaultError('usage', `${folder} is already a collection. Open it, or choose another name.`);
    c.env.station.open(folder, { create: true });
    return c.json({});
  })
  .post('/close', (c) => {
    const { station } = c.env;
    if (station.isOpen && !station.isBusy) backUpIfChanged(station.collection.db, 0);
    station.close();
    return c.json({});
  })
  .post(
    '/import',
    validate('json', optionsSchema.extend({ inputs: z.array(pathSchema).min(1) })),
    async (c) => {
      const { station } = c.env;
      const { inputs, ...options } = c.req.valid('json');
      if (!station.isOpen) station.open(join(defaultFolder(), 'My collection'), { create: true });
      return c.json(await startImport(station, inputs, options));
    },
  )
  .post('/import-next', async (c) => {
    const { findNextDisc } = await import('../../sources/folders/next-disc.ts');
    const { station } = c.env;
    const { lastPlace } = readImportDefaults(station.collection.db);
    return c.json({
      job: lastPlace === null ? null : await startImport(station, [await findNextDisc(lastPlace)]),
    });
  })
  .get('/import-options', (c) => c.json(readImportDefaults(c.env.station.collection.db)))
  .put('/import-options', validate('json', optionsSchema), (c) => {
    writeImportDefaults(c.env.station.collection.db, c.req.valid('json'));
    return c.json({});
  })
  .post('/sample', async (c) => {
    const { writeSampleDisc } = await import('../../sources/sample-disc.ts');
    const { importJob } = await import('../../ingest/import.ts');
    const { station } = c.env;
    const disc = join(defaultFolder(), 'Synthetic sample disc');
    await writeSampleDisc(disc);
    station.open(join(defaultFolder(), 'Sample collection'), { create: true });
    return c.json(station.start(importJob(station.collection, [disc], { link: false })));
  })
  .post('/look-for-linked', async (c) => {
    const { station } = c.env;
    return c.json({ changed: station.isOpen ? await lookForLinked(station.collection) : 0 });
  })
  .post('/relink', validate('json', z.object({ place: pathSchema })), async (c) => {
    const { relinkJob } = await import('../../originals/relink.ts');
    const { station } = c.env;
    return c.json(station.start(relinkJob(station.collection, c.req.valid('json').place)));
  })
  .get('/fixity', (c) => c.json(fixityOverview(c.env.station.collection.db)))
  .post('/verify', async (c) => {
    const { verifyJob } = await import('../../originals/verify.ts');
    return c.json(c.env.station.start(verifyJob(c.env.station.collection)));
  })
  .post('/remove', validate('json', z.object({ scope: scopeSchema })), (c) => {
    const { station } = c.env;
    if (station.isBusy)
      throw new PacvaultError('usage', 'A job may be using these pictures. Let it finish, or cancel it.');
    return c.json({ removed: removePictures(station.collection, c.req.valid('json').scope) });
  })
  .get('/settings', (c) => c.json(readSettings(c.env.station.collection.db)))
  .put('/settings', validate('json', settingsSchema), (c) => {
    writeSettings(c.env.station.collection.db, c.req.valid('json'));
    return c.json({});
  });
