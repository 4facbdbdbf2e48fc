import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findProgram } from '../../resources/scripts/judges.js';
import { testWith } from '../support/needs.ts';
import { startPacvault } from '../support/pacvault.ts';
import { scratch } from '../support/scratch.ts';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** A test that drives the window, and may have further needs. */
export const windowTest = (...needs) => testWith('chromium', ...needs);

/** Starts the browser host, and stops it when the test ends. Resolves with its address. */
export async function startHost({ collection, home = scratch() } = {}) {
  const args = ['open', '--no-window', ...(collection ? ['--collection', collection] : [])];
  const { child, printed, ended } = startPacvault(args, { env: { ...process.env, PACVAULT_HOME: home } });
  onTestFinished(() => (child.kill(), ended));
  await expect.poll(() => printed.stdout).toContain('\n');
  return new URL(printed.stdout.split('\n')[0]);
}

/**
 * Opens the workstation. The test fails on any console error that `tolerate` does not match,
 * and on any request that leaves the app's origin.
 */
export async function openWindow({
  collection,
  home,
  viewport = { width: 1440, height: 900 },
  deviceScaleFactor = 1,
  tolerate,
} = {}) {
  const address = await startHost({ collection, home });
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: QUIET });
  const context = await browser.newContext({ viewport, deviceScaleFactor });
  context.setDefaultTimeout(Number(process.env.PACVAULT_E2E_TIMEOUT ?? 60_000));
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => message.type() === 'error' && !tolerate?.test(message.text()) && faults.push(message.text()),
  );
  context.on(
    'request',
    (request) =>
      /^(https?|wss?):/.test(request.url()) &&
      new URL(request.url()).origin !== address.origin &&
      faults.push(`Request to ${request.url()}`),
  );
  onTestFinished(async () => {
    const seen = [...faults];
    await browser.close();
    expect(seen).toEqual([]);
  });
  await page.goto(address.href);
  return page;
}

/** Answers the dialog that asks for a file or folder, which `open` brings up. */
export async function choosePath(page, path, open) {
  await open();
  await page.getByRole('textbox', { name: 'Path', exact: true }).fill(path);
  await page.getByRole('button', { name: 'Choose', exact: true }).click();
}

/** Picks an item from one of the menus at the top. */
export async function chooseMenu(page, menu, item) {
  await page.getByRole('banner').getByText(menu, { exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Fails on any serious or critical finding of axe-core in the page as it stands. */
export async function expectAccessible(page) {
  await page.evaluate(createRequire(import.meta.url)('axe-core').source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}
