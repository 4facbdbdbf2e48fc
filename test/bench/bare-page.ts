// Chromium as the browser host starts it, with nothing watching. Playwright would distort the figures: it has the
// browser copy every response for it, in pauses of the page's thread, and runs it in a scheduling group of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { findProgram } from '../../resources/scripts/judges.js';
import { QUIET_CHROMIUM } from '../support/quiet-chromium.ts';

const PATIENCE_MS = 60_000;
const POLL_MS = 50;
/** Chromium goes on loading its own interface for a second or two after it answers. */
const SETTLE_MS = 3000;

/** The DevTools protocol over the pipes of `--remote-debugging-pipe`, where a NUL ends each message. */
function connect({ stdio: [, , , toBrowser, fromBrowser] }) {
  const waiting = new Map();
  let [lastId, unread] = [0, ''];
  fromBrowser.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const { id, result, error } of messages.map((message) => JSON.parse(message))) {
      if (error) waiting.get(id)?.reject(new Error(error.message));
      else waiting.get(id)?.resolve(result);
      waiting.delete(id);
    }
  });
  return (method, params, sessionId) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      toBrowser.write(`${JSON.stringify({ id: lastId, method, params, sessionId })}\0`);
    });
}

function pageOn(send) {
  /** Runs a function in the page. Its argument and result travel as JSON. */
  async function evaluate(action, argument) {
    const expression = `(${action})(${JSON.stringify(argument)})`;
    const { result, exceptionDetails } = await send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }

  /** Resolves with the function's first true result. It may be asked while the page is being replaced. */
  async function until(condition, argument) {
    for (const start = Date.now(); Date.now() - start < PATIENCE_MS; await setTimeout(POLL_MS)) {
      const found = await evaluate(condition, argument).catch(() => false);
      if (found) return found;
    }
    throw new Error(`The page never came to ${condition}`);
  }

  return {
    evaluate,
    until,
    goTo: (url) => send('Page.navigate', { url }),
    press: (key) => send('Input.dispatchKeyEvent', { type: 'keyDown', key }),
    wheel: (deltaY) =>
      send('Input.dispatchMouseEvent', { type: 'mouseWheel', x: 700, y: 400, deltaX: 0, deltaY }),
  };
}

/** Calls `use` with a blank page of 1440 × 900 in a fresh browser. */
export async function withBarePage(use) {
  const profile = await mkdtemp(join(tmpdir(), 'pacvault-bench-'));
  const flags = ['--headless', '--remote-debugging-pipe', `--user-data-dir=${profile}`, ...QUIET_CHROMIUM];
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const browser = spawn(findProgram('chromium'), [...flags, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const ended = once(browser, 'exit');
  const send = connect(browser);
  try {
    const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const sendToPage = (method, params) => send(method, params, sessionId);
    await sendToPage('Emulation.setDeviceMetricsOverride', {
      width: 1440,
      height: 900,
      deviceScaleFactor: 1,
      mobile: false,
    });
    await setTimeout(SETTLE_MS);
    return await use(pageOn(sendToPage));
  } finally {
    browser.kill();
    await ended;
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
