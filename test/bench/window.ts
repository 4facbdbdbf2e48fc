import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from '../../resources/scripts/judges.js';
import { DEFAULT_OUTPUT } from '../../shared/recipe.ts';
import { BIN } from '../support/pacvault.ts';
import { QUIET_CHROMIUM } from '../support/quiet-chromium.ts';
import {
  distinctCopies,
  emptyFolder,
  execute,
  median,
  pacvault,
  printTable,
  RUNS,
  seconds,
  spread,
} from './measure.ts';

/** Calls `use` with a blank page and a function that starts Pacvault on the collection and opens it there. */
export async function withWindow(collection, use) {
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: QUIET_CHROMIUM });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(60_000);
  let host;
  const open = async () => {
    const env = { ...process.env, PACVAULT_HOME: join(collection, '../home') };
    host = spawn(process.execPath, [BIN, 'open', '--no-window', '--collection', collection], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await page.goto(String((await once(host.stdout, 'data'))[0]).trim());
  };
  try {
    return await use(page, open);
  } finally {
    await browser.close();
    if (host?.kill('SIGKILL')) await once(host, 'exit');
  }
}

/** Asks for the command line's default export, and reloads the page, which then finds the job and runs it. */
export async function startExport(page, query, out) {
  const body = JSON.stringify({ scope: { query }, out, outputs: [{ role: 'master', spec: DEFAULT_OUTPUT }] });
  const refusal = await page.evaluate(async (body) => {
    const response = await fetch('/api/delivery/export', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    });
    return response.ok ? null : response.text();
  }, body);
  if (refusal) throw new Error(refusal);
  await page.reload();
}

export async function windowExport(folder) {
  const PICTURES = 36;
  const [pristine, collection, out] = ['pristine', 'collection', 'out'].map((name) => join(folder, name));
  distinctCopies(join(folder, 'in'), PICTURES);
  await pacvault('import', join(folder, 'in'), '--collection', pristine);
  const afresh = async () => {
    cpSync(pristine, emptyFolder(collection), { recursive: true });
    emptyFolder(out);
    await execute('sync');
  };
  const times = { 'Command line': [], Window: [] };
  for (let round = 0; round < RUNS; round++) {
    await afresh();
    times['Command line'].push(
      await seconds(() => pacvault('export', '--collection', collection, '--out', out)),
    );
    await afresh();
    await withWindow(collection, async (page, open) => {
      await open();
      await page.locator('main img').first().waitFor();
      const finished = new RegExp(`finished: ${PICTURES} done`);
      times.Window.push(
        await seconds(() =>
          startExport(page, {}, out).then(() =>
            page.waitForFunction(
              (text) => new RegExp(text).test(document.body.textContent),
              finished.source,
              { polling: 50 },
            ),
          ),
        ),
      );
    });
  }
  const rows = Object.entries(times).map(([name, runs]) => [
    name,
    spread(runs),
    `${(median(runs) / median(times['Command line'])).toFixed(2)} ×`,
  ]);
  printTable(`Export of ${PICTURES} pictures, verified`, ['', 'Seconds', 'Ratio'], rows);
}
