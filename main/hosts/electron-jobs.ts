// What a running job means to the desktop: progress on the taskbar, no sleep, and a question before closing.
import { type BrowserWindow, powerSaveBlocker } from 'electron';
import { setTimeout as delay } from 'node:timers/promises';
import { isOver, type JobProgress } from '../../shared/jobs.ts';
import type { Workstation } from '../api/workstation.ts';
import { ask } from './electron-dialogs.ts';

const LOOK_MS = 500;
/** How long the pictures under way may take, before the window closes without them. */
const STOPPING_MS = 20_000;
/** Values of `setProgressBar` outside 0 to 1. */
const [NO_BAR, UNKNOWN_LENGTH] = [-1, 2];

const unfinished = (station: Workstation): JobProgress[] => station.jobs.filter((job) => !isOver(job));

export function showJobs(window: BrowserWindow, station: Workstation): void {
  let blocker: number | null = null;
  const timer = setInterval(() => {
    const jobs = unfinished(station);
    const sum = (field: 'done' | 'total'): number => jobs.reduce((total, job) => total + job[field], 0);
    const working = jobs.some(({ state }) => state !== 'paused');
    if (jobs.length === 0) window.setProgressBar(NO_BAR);
    else if (sum('total') === 0) window.setProgressBar(UNKNOWN_LENGTH);
    else window.setProgressBar(sum('done') / sum('total'), { mode: working ? 'normal' : 'paused' });

    if (working) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  }, LOOK_MS);
  window.on('closed', () => clearInterval(timer));
}

/** Quitting closes the window first, so this covers both. */
export function askBeforeClosing(window: BrowserWindow, station: Workstation): void {
  let asking = false;
  async function confirm(): Promise<void> {
    const detail = 'If you stop it, what it has done is kept, and starting it again does the rest.';
    if ((await ask(window, 'A job is still running.', detail, ['Stop and quit', 'Keep working'])) !== 0)
      return;
    const jobs = unfinished(station).map(({ id }) => station.job(id));
    for (const job of jobs) job.cancel();
    const stopped = Promise.allSettled(jobs.map(({ finished }) => finished));
    await Promise.race([stopped, delay(STOPPING_MS, null, { ref: false })]);
    if (!window.isDestroyed()) window.destroy();
  }
  window.on('close', (event) => {
    if (!station.isBusy) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    void confirm().finally(() => (asking = false));
  });
}
