import { Pool } from '../pool.ts';
import type { ViewApi } from './view-entry.ts';
import { webWorkerHandle } from './web-workers.ts';

/** The viewer has a worker of its own, so that it never waits behind an export. */
export function startViewPool(): Pool<ViewApi> {
  return new Pool(
    () =>
      webWorkerHandle<ViewApi>(new Worker(new URL('./view-entry.ts', import.meta.url), { type: 'module' })),
    1,
  );
}
