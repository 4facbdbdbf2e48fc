import { Hono } from 'hono';
import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import { turned, TURNS } from '../../../shared/viewing/framing.ts';
import { exportedFiles } from '../../catalog/deliveries/exported-files.ts';
import { undoState } from '../../catalog/edits.ts';
import { getPicture } from '../../catalog/pictures.ts';
import { reframePictures } from '../../catalog/reframe.ts';
import { readOriginal } from '../../originals/read-original.ts';
import { binaryResponse } from '../common/binary-body.ts';
import type { Env } from '../common/env.ts';
import { scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';
import { cropBorders, stopCroppingBorders } from './borders.ts';

const turnSchema = z.object({ label: z.string().max(200), scope: scopeSchema, turn: z.enum(TURNS) });
const bordersSchema = z.object({ scope: scopeSchema, straighten: z.boolean().default(false) });

export const viewingRoutes = new Hono<Env>()
  .get('/sources/:id', async (c) => {
    const { collection } = c.env.station;
    return binaryResponse(await readOriginal(collection, getPicture(collection.db, c.req.param('id'))));
  })
  .get('/exports/:id', (c) => c.json(exportedFiles(c.env.station.collection.db, c.req.param('id'))))
  .get('/exports/:id/:fileId', async (c) => {
    const { id, fileId } = c.req.param();
    const file = exportedFiles(c.env.station.collection.db, id).find((each) => String(each.id) === fileId);
    if (!file) throw new PacvaultError('not-found', 'The catalogue has no record of that exported file.');
    const bytes = await readFile(file.path).catch((error: unknown) => {
      throw new PacvaultError('storage', `${explain(error)} Connect its disk, or export the picture again.`);
    });
    return c.body(bytes, 200, { 'Content-Type': 'application/octet-stream' });
  })
  .post('/turn', validate('json', turnSchema), (c) => {
    const { db } = c.env.station.collection;
    const { label, scope, turn } = c.req.valid('json');
    reframePictures(db, label, scope, ({ adjustments }) => turned(adjustments, turn));
    return c.json(undoState(db));
  })
  .post('/borders', validate('json', bordersSchema), async (c) => {
    const { scope, straighten } = c.req.valid('json');
    return c.json(await cropBorders(c.env.station.collection, scope, straighten));
  })
  .post('/borders/cancel', (c) => {
    stopCroppingBorders(c.env.station.collection);
    return c.json({});
  });
