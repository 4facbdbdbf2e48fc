import type { Database } from 'better-sqlite3';
import type { Disc } from '../../../shared/model/disc.ts';
import { type DiscProgress, FIGURE_STATES } from '../../../shared/model/progress.ts';
import { refreshExportStates } from '../deliveries/export-states.ts';
import { discsByLabel } from '../discs.ts';
import { IN_STATE } from '../search/states.ts';
import { EXPECTED_PICTURES, problemsByDisc } from './disc-problems.ts';

const COUNTS = [
  ['damaged', 'pictures WHERE damaged = 1'],
  ...Object.entries(FIGURE_STATES).map(([figure, state]) => [figure, IN_STATE[state]]),
].map(([figure, from]) => `(SELECT count(*) FROM ${from} AND disc_id = discs.id) AS ${figure}`);

/** In the natural order of their labels. */
export function discProgress(db: Database): DiscProgress[] {
  refreshExportStates(db);
  const problems = problemsByDisc(db);
  const rows = db
    .prepare<[], Omit<DiscProgress, keyof Disc | 'problems' | 'accepted'> & { id: number }>(
      `SELECT id, ${EXPECTED_PICTURES} AS expected, ${COUNTS.join()} FROM discs`,
    )
    .all();
  const figures = new Map(rows.map((row) => [row.id, row]));
  return discsByLabel(db).flatMap((disc) => {
    const [row, own = []] = [figures.get(disc.id), problems.get(disc.id)];
    if (!row) return [];
    return Object.assign({}, disc, row, {
      problems: own.filter(({ accepted }) => !accepted).map(({ text }) => text),
      accepted: own.flatMap(({ text, accepted }) => (accepted ? [{ problem: text, ...accepted }] : [])),
    });
  });
}
