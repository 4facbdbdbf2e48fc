import { Hono } from 'hono';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { PacvaultError } from '../../shared/errors.ts';
import type { JobProgress } from '../../shared/jobs.ts';
import { backUpIfChanged } from '../catalog/backups.ts';
import { CATALOG_FILE } from '../catalog/collection.ts';
import { fixityOverview } from '../catalog/fixity.ts';
import { readImportHabits, readSettings, writeImportHabits, writeSettings } from '../catalog/settings.ts';
import { importJob, type ImportOptions } from '../sources/import.ts';
import { findNextDisc } from '../sources/next-disc.ts';
import { lookForLinked } from '../sources/offline.ts';
import { relinkJob } from '../sources/relink.ts';
import { removePictures } from '../sources/remove.ts';
import { writeSampleDisc } from '../sources/sample-disc.ts';
import { verifyJob } from '../sources/verify.ts';
import { checked } from './checked.ts';
import type { Env } from './env.ts';
import { pathSchema, scopeSchema } from './schemas.ts';
import { defaultFolder, type Workstation } from './workstation.ts';

const line = z.string().trim().max(1000);
const settingsSchema = z
  .object({
    operator: line,
    institution: line,
    address: line,
    contactName: line,
    contactEmail: line,
    contactPhone: line,
  })
  .partial();
const optionsSchema = z.object({ link: z.boolean(), keepImage: z.boolean() }).partial();
const folderName = z
  .string()
  .trim()
  .regex(/^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u, 'A name cannot be only dots, or have any of \\ / : * ? " < > |');

/** Options that are not given are those that the collection remembers. */
function startImport(
  station: Workstation,
  inputs: string[],
  options: Partial<ImportOptions> = {},
): JobProgress {
  const { collection } = station;
  writeImportHabits(collection.db, { lastPlace: inputs.length === 1 ? resolve(inputs[0]) : null });
  return station.start(importJob(collection, inputs, { ...readImportHabits(collection.db), ...options }));
}

export const collectionRoutes = new Hono<Env>()
  .post('/open', checked('json', z.object({ folder: pathSchema, create: z.boolean() })), (c) => {
    const { folder, create } = c.req.valid('json');
    c.env.station.open(folder, { create });
    return c.json({});
  })
  .post('/new', checked('json', z.object({ parent: pathSchema, name: folderName })), (c) => {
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
  .post('/import', checked('json', optionsSchema.extend({ inputs: z.array(pathSchema).min(1) })), (c) => {
    const { station } = c.env;
    const { inputs, ...options } = c.req.valid('json');
    if (!station.isOpen) station.open(join(defaultFolder(), 'My collection'), { create: true });
    return c.json(startImport(station, inputs, options));
  })
  .post('/import-next', async (c) => {
    const { station } = c.env;
    const { lastPlace } = readImportHabits(station.collection.db);
    return c.json({ job: lastPlace === null ? null : startImport(station, [await findNextDisc(lastPlace)]) });
  })
  .get('/import-options', (c) => c.json(readImportHabits(c.env.station.collection.db)))
  .put('/import-options', checked('json', optionsSchema), (c) => {
    writeImportHabits(c.env.station.collection.db, c.req.valid('json'));
    return c.json({});
  })
  .post('/sample', async (c) => {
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
  .post('/relink', checked('json', z.object({ place: pathSchema })), (c) => {
    const { station } = c.env;
    return c.json(station.start(relinkJob(station.collection, c.req.valid('json').place)));
  })
  .get('/fixity', (c) => c.json(fixityOverview(c.env.station.collection.db)))
  .post('/verify', (c) => c.json(c.env.station.start(verifyJob(c.env.station.collection))))
  .post('/remove', checked('json', z.object({ scope: scopeSchema })), (c) => {
    const { station } = c.env;
    if (station.isBusy)
      throw new PacvaultError('usage', 'A job may be using these pictures. Let it finish, or cancel it.');
    return c.json({ removed: removePictures(station.collection, c.req.valid('json').scope) });
  })
  .get('/settings', (c) => c.json(readSettings(c.env.station.collection.db)))
  .put('/settings', checked('json', settingsSchema), (c) => {
    writeSettings(c.env.station.collection.db, c.req.valid('json'));
    return c.json({});
  });
