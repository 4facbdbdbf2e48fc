// Takes the window to the disc that is being imported, so that a label typed next is that disc's.
import { isOver, type JobProgress } from '../../shared/model/jobs.ts';
import { api, call } from '../state/api.ts';
import { incoming } from '../state/incoming.svelte.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { library } from '../state/library.svelte.ts';

const POLL_MS = 50;

async function discOf(jobId: number): Promise<number | undefined> {
  for (;;) {
    const job = jobs.all.find(({ id }) => id === jobId);
    if (!job || job.discId !== undefined || isOver(job)) return job?.discId;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** Among all the pictures if those are on show, else by itself. */
async function goToDisc(discId: number, hasMoved: () => boolean): Promise<void> {
  await library.refresh();
  const { query } = library;
  const [id] = await call(api.pictures.ids.$post({ json: { query: { discId }, offset: 0, limit: 1 } }));
  if (hasMoved()) return;
  if (!id || library.isFiltered || query.discId !== undefined) return library.setQuery({ discId });
  const { index } = await call(api.pictures['index-of'].$post({ json: { query, id } }));
  if (hasMoved()) return;
  library.selection.clear();
  library.goTo(index ?? 0);
  await library.arrive();
}

/** A curator who has moved on before the window gets to the disc stays there. */
export async function followImport(start: () => Promise<JobProgress | null>): Promise<JobProgress | null> {
  const { query, moves } = library;
  const hasMoved = (): boolean => query !== library.query || moves !== library.moves;
  incoming.awaited++;
  try {
    const job = await start();
    await jobs.follow();
    const discId = job && (await discOf(job.id));
    if (discId && !hasMoved()) await goToDisc(discId, hasMoved);
    return job;
  } finally {
    incoming.awaited--;
  }
}
