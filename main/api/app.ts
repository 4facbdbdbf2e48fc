// The one API: a function from Request to Response, which both hosts mount.
// Routes import a job's code only when it is asked for, so that the window opens sooner.
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { type ErrorKind, PacvaultError } from '../../shared/model/errors.ts';
import { refreshExportStates } from '../catalog/deliveries/export-states.ts';
import { explainAndLog } from '../user/log.ts';
import type { Env } from './common/env.ts';
import type { Workstation } from './common/workstation.ts';
import { serveRenderer } from './renderer-files.ts';
import { auditRoutes } from './routes/audit.ts';
import { backupRoutes } from './routes/backups.ts';
import { collectionRoutes } from './routes/collection.ts';
import { colourRoutes } from './routes/colour.ts';
import { contactSheetRoutes } from './routes/contact-sheet.ts';
import { deliveryRoutes } from './routes/delivery.ts';
import { describeRoutes } from './routes/describe.ts';
import { jobRoutes } from './routes/jobs.ts';
import { matchingRoutes } from './routes/matching.ts';
import { pictureRoutes } from './routes/pictures.ts';
import { albumRoutes, discRoutes } from './routes/project.ts';
import { reviewRoutes } from './routes/review.ts';
import { systemRoutes } from './routes/system.ts';
import { viewingRoutes } from './routes/viewing.ts';

const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

const STATUSES: Record<ErrorKind, ContentfulStatusCode> = {
  usage: 400,
  input: 422,
  damaged: 422,
  proof: 500,
  storage: 409,
  'not-found': 404,
};

/** These never read pictures, and must answer even when the catalogue cannot. */
const WITHOUT_PICTURES = /^\/api\/(system|jobs|backups|collection\/(?!remove))/;

const api = new Hono<Env>()
  .route('/system', systemRoutes)
  .route('/collection', collectionRoutes)
  .route('/backups', backupRoutes)
  .route('/pictures', pictureRoutes)
  .route('/describe', describeRoutes)
  .route('/discs', discRoutes)
  .route('/albums', albumRoutes)
  .route('/contact-sheet', contactSheetRoutes)
  .route('/colour', colourRoutes)
  .route('/matching', matchingRoutes)
  .route('/review', reviewRoutes)
  .route('/viewing', viewingRoutes)
  .route('/delivery', deliveryRoutes)
  .route('/audit', auditRoutes)
  .route('/jobs', jobRoutes);

/** For the renderer's typed client. A refusal is JSON with a `message`. */
export type Api = typeof api;

const app = new Hono<Env>()
  .use(async (c, next) => {
    await next();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) c.res.headers.set(name, value);
    if (!c.res.headers.has('Cache-Control')) c.res.headers.set('Cache-Control', 'no-store');
  })
  .use('/api/*', (c, next) => {
    const { station } = c.env;
    if (station.isOpen && !WITHOUT_PICTURES.test(c.req.path)) refreshExportStates(station.collection.db);
    return next();
  })
  .route('/api', api)
  .get('*', (c) => serveRenderer(c.req.path))
  .onError((error, c) => {
    if (error instanceof HTTPException) return c.json({ message: error.message }, error.status);
    const status = error instanceof PacvaultError ? STATUSES[error.kind] : 500;
    return c.json({ message: explainAndLog(`${c.req.method} ${c.req.path}`, error) }, status);
  });

export type Handler = (request: Request) => Promise<Response>;

export function createHandler(station: Workstation): Handler {
  return async (request) => app.fetch(request, { station });
}
