import { Hono } from 'hono';
import { historyOf } from '../catalog/events.ts';
import { getPicture } from '../catalog/pictures.ts';
import { thumbnailOf } from '../catalog/thumbnails.ts';
import type { Env } from './env.ts';

export const reviewRoutes = new Hono<Env>()
  // The page adds the checksum and the adjustments to this address, so what it gets never goes stale.
  .get('/thumbnails/:id', async (c) => {
    const { collection } = c.env.station;
    const jpeg = await thumbnailOf(collection, getPicture(collection.db, c.req.param('id')));
    return c.body(jpeg, 200, { 'Content-Type': 'image/jpeg', 'Cache-Control': 'private, max-age=86400' });
  })
  .get('/history/:id', (c) => c.json(historyOf(c.env.station.collection.db, c.req.param('id'))));
