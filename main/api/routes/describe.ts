import { Hono } from 'hono';
import { z } from 'zod';
import { DESCRIPTION_FIELDS, LONGEST_FIELD } from '../../../shared/model/description.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import { type CustomColumn, customId, type Draft } from '../../../shared/model/text-fields.ts';
import type { BulkEdit } from '../../../shared/model/workflow/bulk-edit.ts';
import { listCustomFields } from '../../catalog/custom-values.ts';
import {
  addCustomField,
  removeCustomField,
  renameCustomField,
  setCustomFieldPrivate,
} from '../../catalog/describing/custom-fields.ts';
import { picturesSharingIdentifier } from '../../catalog/describing/identifiers.ts';
import { listKeywords } from '../../catalog/describing/keywords.ts';
import { applyBulkEdit, previewBulkEdit } from '../../describe/bulk-edit.ts';
import { DIALOG_DRAFT_NAME, listDialogDrafts, storeDialogDraft } from '../../describe/dialog-drafts.ts';
import { listDrafts, removeDraft, storeDraft } from '../../describe/drafts.ts';
import { readUserSettings } from '../../user/settings.ts';
import type { Env } from '../common/env.ts';
import { pathSchema, querySchema, scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';
import type { Workstation } from '../common/workstation.ts';

const text = z.string().max(LONGEST_FIELD);
const field = z.union([
  z.enum(DESCRIPTION_FIELDS),
  z.custom<CustomColumn>((name) => typeof name === 'string' && customId(name) !== null),
]);
const keyword = text
  .trim()
  .min(1, 'A keyword cannot be empty.')
  .regex(/^[^;]*$/, 'A keyword cannot have a semicolon.');
const fieldName = z
  .string()
  .trim()
  .max(60)
  .regex(/^\P{Cc}*$/u, 'A field’s name is one line of text.');

const bulkEditSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('number'),
    pattern: z.string().max(200),
    start: z.int().min(0).max(1e12),
    step: z.int().min(-1e6).max(1e6),
    digits: z.int().min(1).max(15),
    onlyEmpty: z.boolean(),
  }),
  z.object({
    kind: z.literal('replace'),
    fields: z.array(field),
    find: text.min(1).max(1000),
    replace: text,
    matchCase: z.boolean(),
    wholeWords: z.boolean(),
  }),
  z.object({ kind: z.literal('keywords'), add: z.array(keyword), remove: z.array(keyword) }),
  z.object({ kind: z.literal('rename-keyword'), from: keyword, to: keyword }),
  z.object({
    kind: z.literal('fill'),
    texts: z.array(z.object({ id: z.string(), field, text: z.string() })),
    onlyEmpty: z.boolean(),
  }),
]) satisfies z.ZodType<BulkEdit>;
const bulkSchema = z.object({
  scope: scopeSchema,
  order: querySchema.pick({ sort: true, descending: true }).optional(),
  edit: bulkEditSchema,
});

const draftSchema = z.object({
  id: z.uuid(),
  target: z.union([
    z.object({ ids: z.array(z.string()), field }),
    z.object({ discId: z.int(), field: z.enum(['label', 'box', 'condition']) }),
  ]),
  label: z.string(),
  subject: z.string(),
  text,
  replaces: z.array(z.string()).nullable(),
  isSetAside: z.boolean(),
}) satisfies z.ZodType<Draft>;

/** Another window may have closed the collection that a draft belongs to. */
function knownFolder(station: Workstation, folder: string): string {
  if (station.isOpen && station.collection.folder === folder) return folder;
  if (readUserSettings().recentCollections.includes(folder)) return folder;
  throw new PacvaultError('usage', `${folder} is not a collection that has been open lately.`);
}

export const describeRoutes = new Hono<Env>()
  .post('/preview', validate('json', bulkSchema), (c) =>
    c.json(previewBulkEdit(c.env.station.collection.db, c.req.valid('json'))),
  )
  .post('/apply', validate('json', bulkSchema.extend({ label: z.string().max(200) })), (c) => {
    const { label, ...request } = c.req.valid('json');
    return c.json(applyBulkEdit(c.env.station.collection.db, label, request));
  })
  .post('/keywords', validate('json', z.object({ ids: z.array(z.string()).optional() })), (c) =>
    c.json(listKeywords(c.env.station.collection.db, c.req.valid('json').ids)),
  )
  .post('/same-identifier', validate('json', z.object({ identifier: text, except: z.string() })), (c) => {
    const { identifier, except } = c.req.valid('json');
    return c.json(picturesSharingIdentifier(c.env.station.collection.db, identifier, except));
  })
  .get('/fields', (c) => c.json(listCustomFields(c.env.station.collection.db)))
  .post('/fields', validate('json', z.object({ id: z.int().optional(), name: fieldName })), (c) => {
    const { db } = c.env.station.collection;
    const { id, name } = c.req.valid('json');
    if (id === undefined) addCustomField(db, name);
    else renameCustomField(db, id, name);
    return c.json(listCustomFields(db));
  })
  .patch('/fields', validate('json', z.object({ id: z.int(), isPrivate: z.boolean() })), (c) => {
    const { db } = c.env.station.collection;
    const { id, isPrivate } = c.req.valid('json');
    setCustomFieldPrivate(db, id, isPrivate);
    return c.json(listCustomFields(db));
  })
  .delete('/fields', validate('json', z.object({ id: z.int() })), (c) => {
    const { db } = c.env.station.collection;
    removeCustomField(db, c.req.valid('json').id);
    return c.json(listCustomFields(db));
  })
  .get('/dialog-drafts', async (c) => c.json(await listDialogDrafts(c.env.station.collection.folder)))
  .put(
    '/dialog-drafts',
    validate('json', z.object({ collection: pathSchema, name: z.string().regex(DIALOG_DRAFT_NAME), text })),
    async (c) => {
      const { collection, name, text } = c.req.valid('json');
      await storeDialogDraft(knownFolder(c.env.station, collection), name, text);
      return c.json({});
    },
  )
  .get('/drafts', async (c) => c.json(await listDrafts(c.env.station.collection, draftSchema.parse)))
  .put('/drafts', validate('json', z.object({ collection: pathSchema, draft: draftSchema })), async (c) => {
    const { collection, draft } = c.req.valid('json');
    await storeDraft(knownFolder(c.env.station, collection), draft);
    return c.json({});
  })
  .delete('/drafts', validate('json', z.object({ collection: pathSchema, id: z.uuid() })), async (c) => {
    const { collection, id } = c.req.valid('json');
    await removeDraft(knownFolder(c.env.station, collection), id);
    return c.json({});
  });
