import { Hono } from 'hono';
import { getPicture } from '../catalog/pictures.ts';
import { readOriginal } from '../sources/originals.ts';
import type { Env } from './env.ts';
import { sealedResponse } from './sealed.ts';

export const viewingRoutes = new Hono<Env>().get('/sources/:id', async (c) => {
  const { collection } = c.env.station;
  return sealedResponse(await readOriginal(collection, getPicture(collection.db, c.req.param('id'))));
});
