// Makes the pictures in docs/images from the sample disc. Build first.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from '../../resources/scripts/judges.js';
import { pacvault, startPacvault } from '../support/pacvault.ts';

const IMAGES = join(import.meta.dirname, '../../docs/images');
const MOST_BYTES = 250_000;
/** A title and the keys that mark it, for each picture of the disc. */
const PICTURES = [
  ['Summer clouds', 'p 4'],
  ['Colour chart', ''],
  ['Sunset over the bay', 'p 5'],
  ['Glazed spheres', '3'],
  ['The lighthouse', 'p 4'],
  ['Valley at dawn', 'p 3'],
  ['Valley, second frame', 'x'],
  ['Dunes', ''],
  ['Aurora', 'p 5'],
  ['Mountains', '2'],
  ['Balloon', 'p 4'],
  ['Star target', ''],
];

async function makeCollection(folder) {
  const [disc, collection, sheet] = ['Sample disc', 'Sample collection', 'titles.csv'].map((name) =>
    join(folder, name),
  );
  const rows = PICTURES.map(
    ([title], i) =>
      `Sample disc,IMG${String(i + 1).padStart(4, '0')}.PCD,"${title}",Pacvault,c. 1995,synthetic; sample`,
  );
  writeFileSync(sheet, ['disc,file,title,creator,date,keywords', ...rows].join('\n'));
  for (const args of [
    ['sample', '--out', disc],
    ['import', disc, '--collection', collection],
    ['metadata', 'import', sheet, '--collection', collection],
  ]) {
    const { status, stderr } = await pacvault(...args);
    if (status !== 0) throw new Error(stderr);
  }
  return collection;
}

async function photograph(page, folder) {
  const press = async (keys) => {
    for (const key of keys.split(' ').filter(Boolean)) await page.keyboard.press(key);
  };
  async function save(name, stages) {
    await page.mouse.move(0, 0);
    await page.waitForFunction(
      (stages) =>
        [...document.images].every(({ complete }) => complete) &&
        !document.querySelector('[aria-busy="true"]') &&
        document.querySelectorAll('[data-picture][aria-busy="false"]').length === stages,
      stages,
    );
    if ((await page.locator('body').innerText()).includes(folder)) throw new Error(`${name} shows a path.`);
    const jpeg = await page.screenshot({ type: 'jpeg', quality: 88, animations: 'disabled' });
    if (jpeg.length > MOST_BYTES) throw new Error(`${name} takes ${jpeg.length} bytes, which is too many.`);
    writeFileSync(join(IMAGES, name), jpeg);
  }

  // These sections name this machine's folders.
  for (const name of ['Original', 'History']) await page.getByRole('button', { name, exact: true }).click();
  await page.getByRole('heading', { name: 'IMG0001.PCD' }).click();
  await press('+');
  for (const [, marks] of PICTURES) await press(`${marks} ArrowRight`);
  await page.getByRole('option', { name: 'IMG0003.PCD' }).click();
  await page.getByRole('heading', { name: 'IMG0003.PCD' }).waitFor();
  await save('library.jpg', 0);

  await press('h');
  await page.getByRole('img', { name: /histogram/i }).waitFor();
  await save('single.jpg', 1);

  await press('c');
  await page.getByRole('combobox', { name: 'Compare with' }).selectOption('What clipping at white loses');
  await save('compare.jpg', 2);
}

const folder = mkdtempSync(join(tmpdir(), 'pacvault-screenshots-'));
let host, browser;
try {
  mkdirSync(IMAGES, { recursive: true });
  const args = ['open', '--no-window', '--collection', await makeCollection(folder)];
  host = startPacvault(args, { env: { ...process.env, PACVAULT_HOME: folder } });
  const [address] = await once(host.child.stdout, 'data');
  browser = await chromium.launch({ executablePath: findProgram('chromium'), args: ['--disable-gpu'] });
  const page = await browser.newPage({ viewport: { width: 1440, height: 800 } });
  await page.goto(address.split('\n')[0]);
  await photograph(page, folder);
} finally {
  await browser?.close();
  host?.child.kill();
  await host?.ended;
  rmSync(folder, { recursive: true });
}
