import Sqlite from 'better-sqlite3';
import { Hono } from 'hono';
import { existsSync } from 'node:fs';
import { release, type } from 'node:os';
import { basename, resolve } from 'node:path';
import { z } from 'zod';
import { VERSION } from '../../../shared/base/version.ts';
import { defaultWorkers } from '../../../workers/node/threads.ts';
import { originalPath } from '../../catalog/originals.ts';
import { syncWarning } from '../../fs/synced-folders.ts';
import { currentActivity } from '../../user/activity.ts';
import { defaultFolder } from '../../user/default-folder.ts';
import { log, logFile } from '../../user/log.ts';
import { readUserSettings, windowSizeSchema, writeUserSettings } from '../../user/settings.ts';
import type { Env } from '../common/env.ts';
import { pathSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';
import { browseFolder, showablePath } from './folders.ts';
import { readPreferences } from './preferences.ts';

const pathRequestSchema = z.object({
  title: z.string(),
  kind: z.enum(['folder', 'file', 'any', 'save']),
  start: pathSchema.optional(),
});

const shownSchema = z.union([z.object({ path: pathSchema }), z.object({ pictureId: z.string() })]);
export type Shown = z.infer<typeof shownSchema>;

const named = (folder: string): { folder: string; name: string } => ({ folder, name: basename(folder) });

function sqliteVersion(): string {
  const db = new Sqlite(':memory:');
  const version = db.prepare('SELECT sqlite_version()').pluck().get() as string;
  db.close();
  return version;
}

export const systemRoutes = new Hono<Env>()
  .get('/session', (c) => {
    const { station } = c.env;
    return c.json({
      version: VERSION,
      host: station.host.kind,
      nativeDialogs: station.host.choosePath !== undefined,
      workers: defaultWorkers(),
      defaultFolder: defaultFolder(),
      collection: station.isOpen ? named(station.collection.folder) : null,
      // With the session, so that the page never shows or stores another layout first.
      preferences: station.isOpen ? readPreferences(station.collection) : {},
      refused: station.refused,
      syncWarning: station.isOpen ? syncWarning(station.collection.folder) : null,
      recentCollections: readUserSettings().recentCollections.map(named),
    });
  })
  // While the API's thread is blocked, the host answers this route itself.
  .get('/activity', (c) => c.json({ activity: currentActivity() }))
  .get('/about', (c) =>
    c.json({
      electron: (process.versions.electron as string | undefined) ?? null,
      node: process.versions.node,
      sqlite: sqliteVersion(),
      system: `${type()} ${release()}, ${process.arch}`,
      log: logFile(),
      hasLog: existsSync(logFile()),
    }),
  )
  .post('/log', validate('json', z.object({ error: z.string() })), (c) => {
    log('In the page', c.req.valid('json').error);
    return c.json({});
  })
  .post('/window-size', validate('json', windowSizeSchema), (c) => {
    writeUserSettings({ windowSize: c.req.valid('json') });
    return c.json({});
  })
  .post('/show', validate('json', shownSchema), async (c) => {
    const { station } = c.env;
    const shown = c.req.valid('json');
    const path =
      'path' in shown
        ? resolve(shown.path)
        : resolve(station.collection.folder, originalPath(station.collection.db, shown.pictureId));
    await station.host.showInFolder?.(await showablePath(path));
    return c.json({});
  })
  .get('/folder', validate('query', z.object({ path: pathSchema.optional() })), async (c) =>
    c.json(await browseFolder(c.req.valid('query').path)),
  )
  .post('/choose', validate('json', pathRequestSchema), async (c) =>
    c.json({ path: (await c.env.station.host.choosePath?.(c.req.valid('json'))) ?? null }),
  );
