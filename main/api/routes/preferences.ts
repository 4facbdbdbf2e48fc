// How the curator likes the window. The page cannot keep this itself: in a browser its origin changes at each launch.
import { Hono } from 'hono';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Collection } from '../../catalog/collection.ts';
import { writeCacheFile } from '../../fs/write-atomically.ts';
import type { Env } from '../common/env.ts';
import { validate } from '../common/validate.ts';

/** A width is in pixels, and null for the usual one. */
const panelSchema = z.object({ width: z.int().min(0).max(10_000).nullable(), hidden: z.boolean() });
const preferencesSchema = z.object({
  /** The width of a cell of the grid, in pixels. */
  thumbnailSize: z.int().min(50).max(1000),
  /** Go to the next picture after a flag or stars. */
  advance: z.boolean(),
  /** The titles of the inspector's sections that are folded away. */
  folded: z.array(z.string().max(100)).max(100),
  sidebar: panelSchema.optional(),
  inspector: panelSchema.optional(),
});
export type Preferences = z.infer<typeof preferencesSchema>;

const fileOf = ({ folder }: Collection): string => join(folder, 'cache', 'window.json');

/** Like the rest of the cache, the file may be missing, spoilt or unwritable at no cost. */
export function readPreferences(collection: Collection): Partial<Preferences> {
  try {
    return preferencesSchema.partial().parse(JSON.parse(readFileSync(fileOf(collection), 'utf8')));
  } catch {
    return {};
  }
}

export const preferenceRoutes = new Hono<Env>()
  .get('/', (c) => c.json(readPreferences(c.env.station.collection)))
  .post('/', validate('json', preferencesSchema), async (c) => {
    await writeCacheFile(fileOf(c.env.station.collection), JSON.stringify(c.req.valid('json')));
    return c.json({});
  });
