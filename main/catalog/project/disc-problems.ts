// What is wrong with each disc, and what a curator has accepted.
import type { Database } from 'better-sqlite3';
import { count, figure } from '../../../shared/base/words.ts';
import { describeDamage } from '../../../shared/model/damage.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { Level } from '../../../shared/model/levels.ts';
import type { Acceptance, DiscProblem } from '../../../shared/model/progress.ts';
import { discName } from '../../../shared/photocd/classify.ts';
import { transact } from '../collection.ts';
import { listDiscs } from '../discs.ts';
import { recordEvent } from '../events.ts';
import { readSettings } from '../settings.ts';

const MISSING_NAMED = 12;

export const EXPECTED_PICTURES = "info ->> 'expectedPictures'";

/** How many pictures INFO.PCD lists, by the id of each disc that has one. */
function expectedPictures(db: Database): Map<number, number> {
  const select = `SELECT id, ${EXPECTED_PICTURES} AS expected FROM discs WHERE expected NOTNULL`;
  return new Map(db.prepare<[], [number, number]>(select).raw().all());
}

type Found = Omit<DiscProblem, 'accepted'> & { discId: number };

function unread(db: Database): Found[] {
  return db
    .prepare<[], Found>(
      `SELECT disc_id AS discId, 'unread ' || iif(file = '', detail, upper(file)) AS key, detail AS text
       FROM disc_problems`,
    )
    .all();
}

function damaged(db: Database): Found[] {
  return db
    .prepare<[], { discId: number; file: string; sha256: string; level: Level; damage: string }>(
      'SELECT disc_id AS discId, file, sha256, level, damage FROM pictures WHERE damaged = 1 ORDER BY disc_id, number',
    )
    .all()
    .map(({ discId, file, sha256, level, damage }) => {
      const text = [`${file} is damaged.`, ...describeDamage(JSON.parse(damage), level)].join(' ');
      return { discId, key: `damaged ${sha256} ${level}`, text };
    });
}

function failingChecks(db: Database): Found[] {
  return db
    .prepare<[], Found>(
      `SELECT disc_id AS discId, 'check ' || id || ' ' || fixity_problem AS key,
         file || ' failed its last check. ' || fixity_problem AS text
       FROM pictures INDEXED BY pictures_failing_checks WHERE fixity_problem NOTNULL`,
    )
    .all();
}

/** Where pictures have been renamed, the numbers do not tell which are gone. */
function nameMissing(expected: number, present: Set<string>, missing: number): string {
  const numbered = Array.from({ length: expected }, (_, i) => `IMG${String(i + 1).padStart(4, '0')}.PCD`);
  const names = numbered.filter((name) => !present.has(name));
  if (names.length !== missing) return '';
  const others = missing > MISSING_NAMED ? ` and ${count(missing - MISSING_NAMED, 'other')}` : '';
  return `: ${names.slice(0, MISSING_NAMED).join(', ')}${others}`;
}

/** Discs with fewer pictures than INFO.PCD lists, beyond those that are otherwise accounted for. */
function short(db: Database): Found[] {
  const held = db.prepare<[number], string>('SELECT file FROM pictures WHERE disc_id = ?').pluck();
  const accountedFor = db
    .prepare<{ id: number }, string>(
      `SELECT file FROM absent_pictures WHERE disc_id = @id
       UNION SELECT file FROM disc_problems WHERE disc_id = @id AND file <> ''`,
    )
    .pluck();
  const listed = expectedPictures(db);
  return listDiscs(db).flatMap(({ id, pictures }) => {
    const expected = listed.get(id) ?? 0;
    if (expected <= pictures) return [];
    const present = new Set([...held.all(id), ...accountedFor.all({ id })].map(discName));
    const missing = expected - present.size;
    if (missing <= 0) return [];
    const lack = `${figure(missing)} ${missing === 1 ? 'is' : 'are'} missing`;
    const text = `INFO.PCD lists ${count(expected, 'picture')}, but ${lack}${nameMissing(expected, present, missing)}.`;
    return [{ discId: id, key: `short ${missing} of ${expected}`, text }];
  });
}

/** Every problem, accepted or not, by the id of its disc. */
export function problemsByDisc(db: Database): Map<number, DiscProblem[]> {
  const acceptances = new Map(
    db
      .prepare<[], Acceptance & { id: string }>(
        "SELECT disc_id || ' ' || problem AS id, note, operator, at FROM accepted_problems",
      )
      .all()
      .map(({ id, ...acceptance }) => [id, acceptance]),
  );
  const found = [unread, short, damaged, failingChecks].flatMap((find) => find(db));
  return new Map(
    [...Map.groupBy(found, ({ discId }) => discId)].map(([discId, problems]) => [
      discId,
      problems.map(({ key, text }) => ({ key, text, accepted: acceptances.get(`${discId} ${key}`) ?? null })),
    ]),
  );
}

export const problemsOf = (db: Database, discId: number): DiscProblem[] =>
  problemsByDisc(db).get(discId) ?? [];

function withKeys(db: Database, discId: number, keys: string[]): DiscProblem[] {
  const problems = problemsOf(db, discId).filter(({ key }) => keys.includes(key));
  if (keys.some((wanted) => !problems.some(({ key }) => key === wanted)))
    throw new PacvaultError('not-found', "This disc's problems have changed. Look at them again.");
  return problems;
}

export function acceptProblems(db: Database, discId: number, keys: string[], note: string): void {
  if (!note.trim()) throw new PacvaultError('usage', 'Say in a note why the problem is accepted.');
  const insert = db.prepare('INSERT OR REPLACE INTO accepted_problems VALUES (?, ?, ?, ?, ?)');
  transact(db, () => {
    for (const { key, text } of withKeys(db, discId, keys)) {
      insert.run(discId, key, note.trim(), readSettings(db).operator, new Date().toISOString());
      const detail = `Accepted a problem of the disc: ${text} Note: ${note.trim()}`;
      recordEvent(db, { type: 'appraisal', outcome: 'warning', detail, discId });
    }
  });
}

export function reopenProblem(db: Database, discId: number, key: string): void {
  transact(db, () => {
    const [{ text }] = withKeys(db, discId, [key]);
    db.prepare('DELETE FROM accepted_problems WHERE disc_id = ? AND problem = ?').run(discId, key);
    const detail = `Reopened a problem of the disc: ${text}`;
    recordEvent(db, { type: 'appraisal', outcome: 'warning', detail, discId });
  });
}
