// A bag's records at 20,000 pictures with three outputs. The payload's files are a few bytes each, so that
// the figure is that of the records, and not of hashing a terabyte.
import Sqlite from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runnerImport } from 'vite';
import { PORTRAIT } from '../support/samples.ts';
import { generateCatalog } from './generate-catalog.ts';
import { pacvault, printTable, RUNS, seconds, spread } from './measure.ts';
import { peakMegabytes } from './memory.ts';

const PICTURES = 20_000;

/** Gives every other picture the history and the files of the one that was really exported. */
function fillDelivery(collection, out) {
  const db = new Sqlite(join(collection, 'catalog.sqlite'));
  const files = db.prepare('SELECT * FROM delivery_files').all();
  const seed = files[0].picture_id;
  const { sha256: source } = db.prepare('SELECT sha256 FROM pictures WHERE id = ?').get(seed);
  const columns = Object.keys(files[0]).filter((name) => name !== 'id');
  const addFile = db.prepare(
    `INSERT INTO delivery_files (${columns}) VALUES (${columns.map((name) => `@${name}`)})`,
  );
  db.transaction(() => {
    db.prepare(
      `INSERT INTO events (at, type, outcome, detail, picture_id, operator, agent)
       SELECT at, type, outcome, detail, pictures.id, operator, agent FROM pictures, events
       WHERE picture_id = @seed AND pictures.id <> @seed`,
    ).run({ seed });
    for (const picture of db.prepare('SELECT id, sha256 FROM pictures WHERE id <> ?').all(seed))
      for (const file of files) {
        const path = file.path.replace(/[^/]+(?=\.)/, picture.id);
        const [sha256, sha512] = ['sha256', 'sha512'].map((name) =>
          createHash(name).update(path).digest('hex'),
        );
        const [slot, making] = [
          file.slot.replace(seed, picture.id),
          file.making.replace(source, picture.sha256),
        ];
        writeFileSync(join(out, path), path);
        addFile.run({
          ...file,
          picture_id: picture.id,
          slot,
          making,
          path,
          sha256,
          sha512,
          bytes: path.length,
        });
      }
  })();
  db.close();
}

/** An export caches the report's small thumbnails as it goes, but these pictures were never exported. */
async function fillThumbnailCache(folder) {
  const load = async (path) => (await runnerImport(join(import.meta.dirname, '../../main', path))).module;
  const [{ cachePath }, { findPictures }] = [
    await load('delivery/report/thumbnail.ts'),
    await load('catalog/pictures.ts'),
  ];
  const collection = { folder, db: new Sqlite(join(folder, 'catalog.sqlite')) };
  const pictures = findPictures(collection.db, {});
  const jpeg = execFileSync('gm', [
    'convert',
    `${PORTRAIT}[1]`,
    '-resize',
    '128x128',
    '-quality',
    '70',
    '-sampling-factor',
    '1x1',
    'jpg:-',
  ]);
  for (const path of pictures.map((picture) => cachePath(collection, picture))) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, jpeg);
  }
  collection.db.close();
}

export async function bag(folder) {
  const [collection, out] = [join(folder, 'collection'), join(folder, 'bag')];
  generateCatalog(collection, PICTURES, PORTRAIT);
  const db = new Sqlite(join(collection, 'catalog.sqlite'));
  db.exec("UPDATE pictures SET flag = iif(key = 1, 'picked', 'none')");
  db.close();
  const call = [
    'export',
    '--collection',
    collection,
    '--out',
    out,
    '--recipe',
    'archive',
    '--level',
    'base/16',
    '--bag',
    '--picked',
  ];
  await pacvault(...call);
  fillDelivery(collection, out);

  await fillThumbnailCache(collection);

  const [times, peaks] = [[], []];
  for (let run = 0; run < RUNS; run++)
    times.push(await seconds(async () => peaks.push(Number(await peakMegabytes(...call)))));
  const size = (file) => (statSync(join(out, file)).size / 1e6).toFixed(0);
  printTable(
    'Sealing a bag of 20,000 pictures and 60,000 files, by exporting one picture again',
    ['Seconds', 'Peak MB', 'premis.xml, MB', 'report.html, MB'],
    [[spread(times, 1), spread(peaks, 0), size('premis.xml'), size('report.html')]],
  );
}
