import { Hono } from 'hono';
import { z } from 'zod';
import {
  DESCRIPTION_FIELDS,
  type DescriptionField,
  LONGEST_FIELD,
} from '../../../shared/model/description.ts';
import { FLAGS } from '../../../shared/model/picture.ts';
import type { EditPrecondition, TextField } from '../../../shared/model/text-fields.ts';
import { editIfUnchanged } from '../../catalog/describing/precondition.ts';
import { editDisc, editedColumns, editPictures, undoOrRedo, undoState } from '../../catalog/edits.ts';
import {
  countPictures,
  findIds,
  findPictures,
  getPicture,
  indexOfPicture,
  listFacets,
} from '../../catalog/pictures.ts';
import { discRuns } from '../../catalog/search/query.ts';
import type { Env } from '../common/env.ts';
import { adjustmentsSchema, querySchema, scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';
import { regroupingRoutes } from './regrouping.ts';
import { spreadsheetRoutes } from './spreadsheets.ts';

const text = z.string().max(LONGEST_FIELD);
const descriptionShape = Object.fromEntries(DESCRIPTION_FIELDS.map((field) => [field, text])) as Record<
  DescriptionField,
  typeof text
>;
const editSchema = z
  .object({
    ...descriptionShape,
    custom: z.record(z.string().regex(/^\d{1,9}$/), text),
    flag: z.enum(FLAGS),
    rating: z.int().min(0).max(5),
    adjustments: adjustmentsSchema
      .omit({ toneChosen: true, inputProfile: true })
      .extend({ tone: adjustmentsSchema.shape.tone.nullable() })
      .partial(),
  })
  .partial();
const discSchema = z
  .object({ label: text.trim().min(1, 'A disc needs a label.'), box: text, condition: text })
  .partial();
const preconditionSchema = z
  .object({ collection: z.string(), replaces: z.array(z.string()) })
  .partial() satisfies z.ZodType<EditPrecondition>;
const pageSchema = z.object({ query: querySchema, offset: z.int().min(0), limit: z.int().min(0) });

export const pictureRoutes = new Hono<Env>()
  .route('/spreadsheet', spreadsheetRoutes)
  .route('/', regroupingRoutes)
  .post('/page', validate('json', pageSchema.extend({ limit: z.int().min(0).max(1000) })), (c) => {
    const { db } = c.env.station.collection;
    const { query, offset, limit } = c.req.valid('json');
    return c.json({ total: countPictures(db, query), pictures: findPictures(db, query, offset, limit) });
  })
  .post('/ids', validate('json', pageSchema), (c) => {
    const { query, offset, limit } = c.req.valid('json');
    return c.json(findIds(c.env.station.collection.db, query, offset, limit));
  })
  .post('/disc-runs', validate('json', z.object({ query: querySchema })), (c) =>
    c.json(discRuns(c.env.station.collection.db, c.req.valid('json').query)),
  )
  .post('/index-of', validate('json', z.object({ query: querySchema, id: z.string() })), (c) => {
    const { query, id } = c.req.valid('json');
    return c.json({ index: indexOfPicture(c.env.station.collection.db, query, id) });
  })
  .get('/facets', validate('query', z.object({ sort: z.literal('label').optional() })), (c) =>
    c.json(listFacets(c.env.station.collection.db, c.req.valid('query').sort)),
  )
  .get('/one/:id', (c) => c.json(getPicture(c.env.station.collection.db, c.req.param('id'))))
  .post(
    '/edit',
    validate(
      'json',
      preconditionSchema.extend({ label: z.string().max(200), scope: scopeSchema, edit: editSchema }),
    ),
    (c) => {
      const { db } = c.env.station.collection;
      const { label, scope, edit, ...precondition } = c.req.valid('json');
      const fields = [...editedColumns(edit).keys()] as TextField[];
      const targets = 'ids' in scope ? fields.map((field) => ({ ids: scope.ids, field })) : [];
      editIfUnchanged(c.env.station.collection, targets, precondition, () =>
        editPictures(db, label, scope, edit),
      );
      return c.json(undoState(db));
    },
  )
  .post('/edit-disc', validate('json', preconditionSchema.extend({ id: z.int(), edit: discSchema })), (c) => {
    const { db } = c.env.station.collection;
    const { id, edit, ...precondition } = c.req.valid('json');
    const targets = (Object.keys(edit) as (keyof typeof edit)[]).map((field) => ({ discId: id, field }));
    editIfUnchanged(c.env.station.collection, targets, precondition, () => editDisc(db, id, edit));
    return c.json(undoState(db));
  })
  .get('/edits', (c) => c.json(undoState(c.env.station.collection.db)))
  .post('/edits', validate('json', z.object({ direction: z.enum(['undo', 'redo']) })), (c) => {
    const { db } = c.env.station.collection;
    undoOrRedo(db, c.req.valid('json').direction);
    return c.json(undoState(db));
  });
