import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { figure } from '../../shared/base/words.ts';
import { STATE_NAMES } from '../../shared/model/progress.ts';
import { SORT_KEYS } from '../../shared/model/query.ts';
import { PORTRAIT } from '../support/samples.ts';
import { generateCatalog } from './generate-catalog.ts';
import { emptyFolder, median, printTable, RUNS, spread } from './measure.ts';
import { gridIsFilled, startExport, withWindow } from './window.ts';

const QUERIES = [
  ...['harbour', 'c', '1994.010', '東京', 'glass plate north', 'img'].map((search) => ({ search })),
  ...SORT_KEYS.map((sort) => ({ sort, descending: true })),
  { flags: ['picked'], minRating: 3 },
  { film: 'Kodachrome', sort: 'title' },
  { scannedFrom: '1995-01-01', scannedTo: '1996-12-31', clipped: true, sort: 'rating' },
  { search: 'img', exported: false, sort: 'identifier' },
];
const STATE_QUERIES = STATE_NAMES.map((state) => ({ states: [state] }));
/** How long a curator looks at each picture, when judging it and when leafing through. */
const [NOTICE_MS, SKIM_MS] = [700, 100];
/** Of each of three kinds, and only the first hundred pictures have originals. */
const STEPS = Math.min(30, 2 * RUNS);
const SCREEN_SIZED = ['base', '4base', '16base'];

/** Milliseconds to the first page of each query and its dividers, asked for as the page asks. */
const timeQueries = async (queries) => {
  const times = [];
  for (const query of queries) {
    const start = performance.now();
    const body = JSON.stringify({ query: { sort: 'label', ...query }, offset: 0, limit: 100 });
    const ask = async (route) => {
      const response = await fetch(`/api/pictures/${route}`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body,
      });
      if (!response.ok) throw new Error(body);
      await response.json();
    };
    await Promise.all([ask('page'), ask('disc-runs')]);
    times.push(performance.now() - start);
  }
  return times;
};

/** Presses L. Milliseconds until the Discs view has its rows. */
const timeDiscsView = () =>
  new Promise((resolve) => {
    const start = performance.now();
    const look = () =>
      document.querySelector('[role=grid] tbody td')
        ? resolve(performance.now() - start)
        : requestAnimationFrame(look);
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'l', bubbles: true }));
    look();
  });

/** Presses the right arrow. Milliseconds until the next picture is drawn at `levels`, the first of them or better. */
const timeStep = (levels) =>
  new Promise((resolve) => {
    const stage = () => document.querySelector('[data-picture]')?.dataset ?? {};
    const [before, start] = [stage().picture, performance.now()];
    const look = () =>
      stage().picture !== before && levels.includes(stage().level)
        ? resolve(performance.now() - start)
        : requestAnimationFrame(look);
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
    look();
  });

async function timeSteps(page, levels, pause = NOTICE_MS) {
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    await setTimeout(pause);
    times.push(await page.evaluate(timeStep, levels));
  }
  return times;
}

/** The browser reports only tasks over 50 ms. */
async function longTasksWhileScrolling(page) {
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  for (let turn = 0; turn < 120; turn++) {
    await page.wheel(turn % 20 === 19 ? 20_000 : 240);
    await setTimeout(16);
  }
  const [tasks, reached] = await page.evaluate(() => [
    window.longTasks,
    document.querySelector('[aria-label=Pictures] [role=option]').ariaPosInSet,
  ]);
  if (reached < 2000) throw new Error(`The wheel moved the grid only to picture ${reached}.`);
  return tasks.length === 0 ? 'none' : `${tasks.length}, the longest ${Math.max(...tasks).toFixed(0)} ms`;
}

async function measureStarting(collection) {
  const [openings, loadings] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    await withWindow(collection, async (page, open) => {
      const start = Date.now();
      await open();
      const { origin, now } = await page.until(gridIsFilled);
      openings.push((origin + now - start) / 1000);
      loadings.push(now / 1000);
    });
  }
  return {
    'Starting Pacvault to a filled grid, s': spread(openings),
    'Of that, from asking for the page, s': spread(loadings),
  };
}

function measureUse(collection, out) {
  return withWindow(collection, async (page, open) => {
    await open();
    await page.until(gridIsFilled);
    const rounds = [];
    for (let run = 0; run < RUNS; run++) rounds.push(await page.evaluate(timeQueries, QUERIES));
    const queries = QUERIES.map((_, i) => median(rounds.map((round) => round[i])));
    // Only the first round, since the lists of later ones may still be cached.
    const states = await page.evaluate(timeQueries, STATE_QUERIES);
    const discsView = [];
    for (let run = 0; run < RUNS; run++) {
      discsView.push(await page.evaluate(timeDiscsView));
      await page.press('g');
      await page.until(gridIsFilled);
    }
    await page.press('e');
    await page.until(() => document.querySelector('[data-level]') !== null);
    const toScreen = await timeSteps(page, SCREEN_SIZED);
    const skimming = await timeSteps(page, SCREEN_SIZED, SKIM_MS);
    await page.press('z');
    const toFull = await timeSteps(page, ['16base']);
    await page.press('g');
    await page.until(gridIsFilled);
    const idle = await longTasksWhileScrolling(page);
    await startExport(page, { discId: 1 }, out);
    await page.until(gridIsFilled);
    return {
      [`First page of ${QUERIES.length} searches, filters and sorts, ms`]: spread(queries, 0),
      [`First page of ${STATE_QUERIES.length} filters for what is left, ms`]: spread(states, 0),
      'Opening the Discs view, ms': spread(discsView, 0),
      'Next picture, screen-sized, ms': spread(toScreen, 0),
      [`The same after only ${SKIM_MS} ms on each`]: spread(skimming, 0),
      'Next picture, full detail at 100 %, ms': spread(toFull, 0),
      'Tasks over 50 ms while scrolling': idle,
      'The same during an export': await longTasksWhileScrolling(page),
    };
  });
}

async function measureAt(folder, pictures) {
  const collection = join(emptyFolder(folder), 'collection');
  generateCatalog(collection, pictures, PORTRAIT);
  // Use comes first, so that no start is the very first, which has no compiled code to load.
  const use = await measureUse(collection, join(folder, 'out'));
  return { ...(await measureStarting(collection)), ...use };
}

export async function scale(folder) {
  const sizes = [20_000, 200_000];
  const columns = [];
  for (const pictures of sizes) columns.push(await measureAt(folder, pictures));
  const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])]);
  printTable('Large catalogues', ['', ...sizes.map((pictures) => `${figure(pictures)} pictures`)], rows);
}
