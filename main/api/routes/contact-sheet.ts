import { Hono } from 'hono';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { SHEET_WIDTHS } from '../../../shared/model/workflow/contact-sheet.ts';
import type { Env } from '../common/env.ts';
import { pathSchema, scopeSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';

const { least, most, usual } = SHEET_WIDTHS;
const sheetSchema = z.object({ scope: scopeSchema, columns: z.int().min(least).max(most).default(usual) });

export const contactSheetRoutes = new Hono<Env>()
  .post('/', validate('json', sheetSchema), async (c) => {
    const { contactSheet } = await import('../../delivery/report/contact-sheet.ts');
    const { scope, columns } = c.req.valid('json');
    return c.json({ html: await contactSheet(c.env.station.collection, scope, columns) });
  })
  .post(
    '/save',
    validate('json', sheetSchema.extend({ file: pathSchema, replace: z.boolean() })),
    async (c) => {
      const { saveContactSheet } = await import('../../delivery/report/contact-sheet.ts');
      const { scope, file, ...options } = c.req.valid('json');
      const saved = options.replace || !existsSync(file);
      if (saved) await saveContactSheet(c.env.station.collection, scope, resolve(file), options);
      return c.json({ saved });
    },
  );
