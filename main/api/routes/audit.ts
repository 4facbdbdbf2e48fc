import { Hono } from 'hono';
import { z } from 'zod';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { AuditOutcome } from '../../../shared/model/workflow/audit.ts';
import type { Env } from '../common/env.ts';
import { pathSchema } from '../common/schemas.ts';
import { validate } from '../common/validate.ts';

/** These need no collection. */
export const auditRoutes = new Hono<Env>()
  .post('/', validate('json', z.object({ paths: z.array(pathSchema).min(1) })), async (c) => {
    const { auditJob } = await import('../../convert/audit.ts');
    return c.json(c.env.station.start(auditJob(c.req.valid('json').paths)));
  })
  .get('/:id', validate('param', z.object({ id: z.coerce.number<string>().int() })), async (c) => {
    const job = c.env.station.job(c.req.valid('param').id);
    if (job.progress.kind !== 'audit') throw new PacvaultError('not-found', 'That job is no audit.');
    return c.json((await job.finished) as AuditOutcome[]);
  });
