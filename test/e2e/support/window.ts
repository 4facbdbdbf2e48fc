import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../../resources/scripts/judges.js';
import { testWith } from '../../support/needs.ts';
import { startPacvault } from '../../support/pacvault.ts';
import { QUIET_CHROMIUM } from '../../support/quiet-chromium.ts';
import { scratch } from '../../support/scratch.ts';
import { answerPathDialog, launchElectron } from './electron.ts';

export const IN_ELECTRON = process.env.PACVAULT_E2E_HOST === 'electron';

/** A test that drives the window, and may have further needs. */
export const windowTest = (...needs) => testWith(...(IN_ELECTRON ? [] : ['chromium']), ...needs);

/** A test of what only the browser host does, such as its own dialog for paths. */
export const browserTest = (...needs) => (IN_ELECTRON ? test.skip : windowTest(...needs));

/** Starts the browser host, and stops it when the test ends. Resolves with its address. */
export async function startHost({ collection, home = scratch() } = {}) {
  const args = ['open', '--no-window', ...(collection ? ['--collection', collection] : [])];
  const { child, printed, ended } = startPacvault(args, { env: { ...process.env, PACVAULT_HOME: home } });
  onTestFinished(() => (child.kill(), ended));
  await expect.poll(() => printed.stdout).toContain('\n');
  return new URL(printed.stdout.split('\n')[0]);
}

export async function launchChromium({ viewport, deviceScaleFactor } = {}) {
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args: QUIET_CHROMIUM });
  const context = await browser.newContext({ viewport, deviceScaleFactor });
  return { page: await context.newPage(), close: () => browser.close() };
}

/** When the security policy stops a worker's request, nothing of it reaches Playwright. */
function reportBlockedRequests() {
  addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    if (blockedURI.includes('://')) console.error(`Request to ${blockedURI}`);
  });
}

/** Delays each request and each answer at random, to bring out races that a fast machine hides. */
function addLag(longestMs) {
  const send = fetch;
  const lag = () => new Promise((resolve) => setTimeout(resolve, Math.random() ** 2 * longestMs));
  window.fetch = async (url, init) => {
    // A closing page has no timers.
    if (!init?.keepalive) await lag();
    return send(url, init).finally(lag);
  };
}

/** A list that grows by each error, and each request that leaves `origin`, of the page or its workers. */
export function watchForFaults(page, origin, tolerate) {
  const faults = [];
  const noteRequest = (url) =>
    /^(https?|wss?):/.test(url) && new URL(url).origin !== origin && faults.push(`Request to ${url}`);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !tolerate?.test(message.text()))
      faults.push(`${message.text()} ${message.location().url}`.trim());
  });
  // A worker may be gone before it can be asked.
  page.on('worker', (worker) => worker.evaluate(reportBlockedRequests).catch(() => undefined));
  page.on('websocket', (socket) => noteRequest(socket.url()));
  page.context().on('request', (request) => noteRequest(request.url()));
  return faults;
}

/**
 * Opens the workstation. The test fails on any console error that `tolerate` does not match,
 * and on any request that leaves the app's origin.
 */
export async function openWindow({
  collection,
  home = scratch(),
  viewport = { width: 1440, height: 900 },
  deviceScaleFactor = 1,
  tolerate,
} = {}) {
  const address = IN_ELECTRON ? new URL('pacvault://app/') : await startHost({ collection, home });
  const launch = IN_ELECTRON ? launchElectron : launchChromium;
  const { page, close } = await launch({ collection, home, viewport, deviceScaleFactor });
  page.context().setDefaultTimeout(Number(process.env.PACVAULT_E2E_TIMEOUT ?? 60_000));
  const faults = watchForFaults(page, address.origin, tolerate);
  onTestFinished(async () => {
    const seen = [...faults];
    await close();
    expect(seen).toEqual([]);
  });
  if (process.env.PACVAULT_E2E_LAG) await page.addInitScript(addLag, Number(process.env.PACVAULT_E2E_LAG));
  // Electron has loaded the page once already, but unwatched.
  await page.goto(address.href);
  return page;
}

/** Answers the dialog that asks for a file or folder, which `open` brings up. */
export async function choosePath(page, path, open) {
  if (IN_ELECTRON) return answerPathDialog(page, path, open);
  await open();
  const field = page.getByRole('textbox', { name: 'Path', exact: true });
  // The dialog fills in its starting folder a moment after it opens.
  await expect.poll(() => field.inputValue()).not.toBe('');
  await field.fill(path);
  await page.getByRole('button', { name: 'Choose', exact: true }).click();
}

/** Picks an item from one of the menus at the top. */
export async function chooseMenu(page, menu, item) {
  await page.getByRole('banner').getByText(menu, { exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Fails on any serious or critical finding of axe-core in the page as it stands; if `strict`, on any at all. */
export async function expectAccessible(page, { strict = false } = {}) {
  await page.evaluate(createRequire(import.meta.url)('axe-core').source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => strict || impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}
