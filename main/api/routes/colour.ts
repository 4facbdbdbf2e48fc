import { Hono } from 'hono';
import { z } from 'zod';
import { TONE_NAMES } from '../../../shared/model/names.ts';
import { readColourDefaults, writeColourDefaults } from '../../catalog/colour/defaults.ts';
import {
  keepInputProfile,
  listInputProfiles,
  readInputProfile,
  removeInputProfile,
} from '../../catalog/colour/input-profiles.ts';
import { restOfFilm } from '../../catalog/colour/same-film.ts';
import type { Env } from '../common/env.ts';
import { inputProfileSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';

const condition = z.string().trim().min(1).max(200).nullable().default(null);
const defaultsSchema = z
  .object({
    tone: z.enum(TONE_NAMES),
    discTones: z.record(z.string().regex(/^\d+$/), z.enum(TONE_NAMES)),
    rules: z
      .array(
        z.object({
          medium: condition,
          filmTerm: z.int().min(0).max(65535).nullable().default(null),
          scanner: condition,
          profile: inputProfileSchema,
        }),
      )
      .max(200),
  })
  .partial();
const checksum = validate('param', inputProfileSchema.pick({ sha256: true }));

export const colourRoutes = new Hono<Env>()
  .get('/defaults', (c) => c.json(readColourDefaults(c.env.station.collection.db)))
  .put('/defaults', validate('json', defaultsSchema), (c) => {
    const { db } = c.env.station.collection;
    writeColourDefaults(db, c.req.valid('json'));
    return c.json(readColourDefaults(db));
  })
  .get('/profiles', (c) => c.json(listInputProfiles(c.env.station.collection.db)))
  // The body is the profile itself.
  .post('/profiles', validate('query', z.object({ file: z.string().max(300) })), async (c) => {
    const { checkInputProfile } = await import('../../convert/input-profile-file.ts');
    const body = new Uint8Array(await c.req.arrayBuffer());
    const { profile, bytes } = await checkInputProfile(body, c.req.valid('query').file);
    keepInputProfile(c.env.station.collection.db, profile, bytes);
    return c.json(profile);
  })
  .get('/profiles/:sha256', checksum, (c) => {
    const { sha256 } = c.req.valid('param');
    const bytes = readInputProfile(c.env.station.collection.db, { sha256, name: sha256 });
    return c.body(bytes, 200, { 'Content-Type': 'application/octet-stream' });
  })
  .delete('/profiles/:sha256', checksum, (c) => {
    removeInputProfile(c.env.station.collection.db, c.req.valid('param').sha256);
    return c.json({});
  })
  .get('/rest-of-film/:id', (c) => c.json(restOfFilm(c.env.station.collection.db, c.req.param('id'))));
