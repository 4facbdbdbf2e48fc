import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openCollection } from '../../../../main/catalog/collection.ts';
import { editDisc, editPictures } from '../../../../main/catalog/edits.ts';
import {
  countPictures,
  findIds,
  findPictures,
  indexOfPicture,
  listFacets,
} from '../../../../main/catalog/pictures.ts';
import { discRuns, FIRST_BATCH, matchingKeys } from '../../../../main/catalog/search/query.ts';
import { readOriginal } from '../../../../main/originals/read-original.ts';
import { thumbnailOf } from '../../../../main/thumbnails/thumbnails.ts';
import { SORT_KEYS } from '../../../../shared/model/query.ts';
import { generateCatalog } from '../../../bench/generate-catalog.ts';
import { catalogOf } from '../../../support/described.ts';
import { imagePac } from '../../../support/pictures.ts';
import { scratch } from '../../../support/scratch.ts';

const DISCS = {
  One: [
    {
      identifier: 'A10',
      title: 'Zulu',
      flag: 'rejected',
      rating: 1,
      film: 'Gold',
      scanner: 'S2',
      scanned_at: '1994-05-31T23:59:59Z',
      level: '16base',
      clipped_pixels: 9,
    },
    {
      identifier: 'a9',
      title: 'Église',
      flag: 'picked',
      rating: 5,
      film: 'Ektar',
      scanner: 'S1',
      scanned_at: '1994-06-01T00:00:00Z',
      level: '4base',
      damaged: 1,
    },
  ],
  Two: [
    { title: 'bay', rating: 3, level: '64base', exported_at: '2020-01-01T00:00:00Z', clipped_pixels: 10 },
  ],
};

function placesOf(query) {
  const { db, ids } = catalogOf(DISCS);
  const found = findPictures(db, query).map(({ id }) => ids.indexOf(id));
  expect(countPictures(db, query)).toBe(found.length);
  return found;
}

test.each([
  [{}, [0, 1, 2]],
  [{ search: '  ' }, [0, 1, 2]],
  [{ discId: 2 }, [2]],
  [{ flags: ['none', 'picked'] }, [1, 2]],
  [{ flags: [] }, []],
  [{ minRating: 3 }, [1, 2]],
  [{ film: 'Gold' }, [0]],
  [{ scanner: 'S1' }, [1]],
  [{ scannedTo: '1994-05-31' }, [0]],
  [{ scannedFrom: '1994-06-01' }, [1]],
  [{ level: '4base' }, [1]],
  [{ damaged: true }, [1]],
  [{ clipped: false }, [1]],
  [{ exported: false }, [0, 1]],
  [{ search: 'one', minRating: 2 }, [1]],
  [{ search: 'img0001', clipped: true, sort: 'title' }, [2, 0]],
])('%j gives %j', (query, places) => expect(placesOf(query)).toEqual(places));

const ORDERS = {
  disc: [0, 1, 2],
  identifier: [1, 0, 2],
  title: [2, 1, 0],
  flag: [2, 1, 0],
  rating: [0, 2, 1],
  film: [2, 1, 0],
  scanner: [2, 1, 0],
  scanned: [2, 0, 1],
  level: [1, 0, 2],
  damage: [0, 2, 1],
  clipping: [1, 0, 2],
  exported: [0, 1, 2],
};

test.each(SORT_KEYS.filter((sort) => sort !== 'label'))(
  'the order by %s is right both ways, and is read from an index',
  (sort) => {
    expect(placesOf({ sort })).toEqual(ORDERS[sort]);
    expect(placesOf({ sort, descending: true })).toEqual(ORDERS[sort].toReversed());
    const { db } = catalogOf(DISCS);
    const [prepare, statements] = [db.prepare.bind(db), []];
    db.prepare = (sql) => (statements.push(sql), prepare(sql));
    for (const descending of [false, true]) {
      matchingKeys(db, { sort, descending });
      const plan = prepare(`EXPLAIN QUERY PLAN ${statements.at(-1)}`)
        .all()
        .map(({ detail }) => detail)
        .join();
      expect(plan).toContain('COVERING INDEX');
      expect(plan).not.toContain('TEMP B-TREE');
    }
  },
);

test('discs are in the natural order of their labels, with or without a filter, and follow a new label', () => {
  const { db, ids } = catalogOf({
    'Disc 10': [{}, { rating: 1 }],
    'disc 2': [{ rating: 1 }, { rating: 1 }],
    Empty: [],
    'Disc 1': [{}],
  });
  const places = (query) => findIds(db, { sort: 'label', ...query }).map((id) => ids.indexOf(id));
  const runs = (query) =>
    discRuns(db, { sort: 'label', ...query }).map(({ discId, pictures }) => `${discId}: ${pictures}`);
  expect([places({}), runs({})]).toEqual([
    [4, 2, 3, 0, 1],
    ['4: 1', '2: 2', '1: 2'],
  ]);
  const narrowed = { minRating: 1, descending: true };
  expect([places(narrowed), runs(narrowed)]).toEqual([
    [1, 3, 2],
    ['1: 1', '2: 2'],
  ]);
  expect([runs({ discId: 1, minRating: 1 }), runs({ discId: 3 })]).toEqual([['1: 1'], []]);
  editDisc(db, 1, { label: 'Disc 0' });
  expect(places({})).toEqual([0, 1, 4, 2, 3]);
  expect(findIds(db, {})).toEqual(ids);
});

test('a keyword is matched whole, in any letter case, and in no other field', () => {
  const texts = ['Boats; ÅLAND', 'fishing boats', 'åland, boats', 'Boats, old;', ''];
  const { db, ids } = catalogOf({ One: texts.map((keywords) => ({ keywords, title: 'boats' })) });
  const places = (keyword) => findIds(db, { keyword }).map((id) => ids.indexOf(id));
  expect(['boats', 'Åland', 'boats, old', 'boat'].map(places)).toEqual([[0, 2], [0, 2], [3], []]);
});

test('identifiers are in natural order', () => {
  const identifiers = ['2', '1994.2', '1994.010', '1994.10.1', '1994.10.12', '1994.100', 'P 9', 'p 10', ''];
  const { db } = catalogOf({ One: identifiers.toReversed().map((identifier) => ({ identifier })) });
  expect(findPictures(db, { sort: 'identifier' }).map(({ identifier }) => identifier)).toEqual(identifiers);
});

test('pages, places and facets', () => {
  const { db, ids } = catalogOf(DISCS);
  expect([findIds(db, { sort: 'title' }, 1, 1), findIds(db, {}, 2, 5), findIds(db, {}, 9, 5)]).toEqual([
    [ids[1]],
    [ids[2]],
    [],
  ]);
  expect([...ids, 'unknown'].map((id) => indexOfPicture(db, { minRating: 2, sort: 'rating' }, id))).toEqual([
    null,
    1,
    0,
    null,
  ]);
  expect(listFacets(db)).toMatchObject({
    films: ['Ektar', 'Gold'],
    scanners: ['S1', 'S2'],
    levels: ['4base', '16base', '64base'],
  });
});

test('what a rolled-back transaction saw is not remembered', () => {
  const { db, ids } = catalogOf(DISCS);
  db.exec('BEGIN');
  editPictures(db, 'Rate', { ids }, { rating: 5 });
  expect(countPictures(db, { minRating: 5 })).toBe(3);
  db.exec('ROLLBACK');
  expect(countPictures(db, { minRating: 5 })).toBe(1);
});

test('a generated collection is sound, searchable and can be shown', async () => {
  const folder = join(scratch(), 'collection');
  generateCatalog(folder, 250, imagePac());
  const collection = openCollection(folder, { create: false });
  const { db } = collection;
  expect(listFacets(db).discs.map(({ pictures }) => pictures)).toEqual([100, 100, 50]);
  expect(countPictures(db, { search: 'IMG0050' })).toBe(3);
  const pictures = findPictures(db, {});
  expect((await readOriginal(collection, pictures[99])).imagePac).toHaveLength(pictures[99].bytes);
  expect((await thumbnailOf(collection, pictures[249])).isStandIn).toBe(false);
  db.close();
});

test('a first page is the start of the whole list, wherever in a long order its pictures lie', () => {
  const folder = join(scratch(), 'collection');
  generateCatalog(folder, FIRST_BATCH + 500, imagePac());
  const { db } = openCollection(folder, { create: false });
  const lastDisc = listFacets(db).discs.at(-1).id;
  const narrowings = [{}, { search: 'img' }, { search: 'img0007' }, { discId: 1 }, { discId: lastDisc }];
  for (const narrowing of [...narrowings, { search: 'harbour', minRating: 5 }])
    for (const order of [
      {},
      { sort: 'label', descending: true },
      { sort: 'title' },
      { sort: 'film', descending: true },
    ]) {
      const query = { ...narrowing, ...order };
      const all = findIds(db, query);
      expect(countPictures(db, query)).toBe(all.length);
      for (const offset of [0, 100, FIRST_BATCH - 50])
        expect(findIds(db, query, offset, 100), JSON.stringify(query)).toEqual(
          all.slice(offset, offset + 100),
        );
    }
  db.close();
});
