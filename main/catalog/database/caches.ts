// What is kept for each connection, to spare work that requests would otherwise repeat.
import type { Database, Statement } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';

const [STATEMENTS_KEPT, RESULTS_KEPT] = [50, 16];

const statements = new WeakMap<Database, LRUCache<string, Statement>>();
const results = new WeakMap<Database, { version: unknown; kept: LRUCache<string, object> }>();

/** For a statement that takes longer to compile than to run. All its users share its `pluck` or `raw` mode. */
export function prepared<Parameters extends unknown[] = unknown[], Row = unknown>(
  db: Database,
  sql: string,
): Statement<Parameters, Row> {
  let kept = statements.get(db);
  if (!kept) statements.set(db, (kept = new LRUCache({ max: STATEMENTS_KEPT })));
  if (!kept.has(sql)) kept.set(sql, db.prepare(sql));
  return kept.get(sql) as Statement<Parameters, Row>;
}

/** What `read` gives, kept under `name` until any program changes the catalogue. The caller must not change it. */
export function cachedUntilChanged<Result extends object>(
  db: Database,
  name: unknown,
  read: () => Result,
): Result {
  // What is seen inside a transaction may yet be rolled back.
  if (db.inTransaction) return read();
  const version = prepared(db, "SELECT data_version || ' ' || total_changes() FROM pragma_data_version")
    .pluck()
    .get();
  let cache = results.get(db);
  if (!cache || cache.version !== version)
    results.set(db, (cache = { version, kept: new LRUCache({ max: RESULTS_KEPT }) }));
  const key = JSON.stringify(name);
  const result = (cache.kept.get(key) as Result | undefined) ?? read();
  cache.kept.set(key, result);
  return result;
}
