import type { Database } from 'better-sqlite3';
import { type InputProfile, NO_ADJUSTMENTS } from '../../../shared/model/adjustments.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { ToneName } from '../../../shared/model/names.ts';
import {
  type ColourDefaults,
  describeConditions,
  narrowestFirst,
  type ProfileRule,
  type RuleConditions,
} from '../../../shared/model/workflow/colour-defaults.ts';
import { prepared } from '../database/caches.ts';
import { checkProfileIsKept } from './input-profiles.ts';

export function readColourDefaults(db: Database): ColourDefaults {
  const tone = prepared<[], ToneName>(db, "SELECT value FROM settings WHERE name = 'tone'").pluck().get();
  const discTones = prepared<[], [number, ToneName]>(
    db,
    'SELECT id, tone FROM discs WHERE tone NOTNULL',
  ).raw();
  const rules = prepared<[], RuleConditions & InputProfile>(
    db,
    `SELECT medium, film_term AS filmTerm, scanner, sha256, name, intent
     FROM profile_rules JOIN input_profiles ON sha256 = profile_sha256 ORDER BY position`,
  );
  return {
    tone: tone ?? NO_ADJUSTMENTS.tone,
    discTones: Object.fromEntries(discTones.all()),
    rules: rules
      .all()
      .map(({ medium, filmTerm, scanner, ...profile }) => ({ medium, filmTerm, scanner, profile })),
  };
}

function replaceRules(db: Database, rules: ProfileRule[]): void {
  const conditions = rules.map((rule) => describeConditions(rule).toLowerCase());
  const repeated = rules.find((_, i) => conditions.indexOf(conditions[i]) < i);
  if (repeated)
    throw new PacvaultError(
      'usage',
      `Two rules are for ${describeConditions(repeated)}. Remove one of them.`,
    );
  db.prepare('DELETE FROM profile_rules').run();
  const insert = db.prepare('INSERT INTO profile_rules VALUES (NULL, ?, ?, ?, ?, ?)');
  for (const { medium, filmTerm, scanner, profile } of narrowestFirst(rules)) {
    checkProfileIsKept(db, profile);
    insert.run(medium, filmTerm, scanner, profile.sha256, profile.intent);
  }
}

/** What is given replaces what there was, and the rest stays. */
export function writeColourDefaults(db: Database, { tone, discTones, rules }: Partial<ColourDefaults>): void {
  db.transaction(() => {
    if (tone) db.prepare("INSERT OR REPLACE INTO settings (name, value) VALUES ('tone', ?)").run(tone);
    if (discTones) {
      const wanted = "json_extract(@tones, '$.' || id)";
      db.prepare(`UPDATE discs SET tone = ${wanted} WHERE tone IS NOT ${wanted}`).run({
        tones: JSON.stringify(discTones),
      });
    }
    if (rules) replaceRules(db, rules);
  }).immediate();
}
