import { describeStage, type Outcome } from '../../shared/model/jobs.ts';
import { defaultWorkers, runOnThisThread, runOnThreads } from '../../workers/node/threads.ts';
import type { Job } from '../jobs/job.ts';
import { printMessage, report, type Reporting } from './terminal.ts';

const REDRAW_MS = 100;
/** One Ctrl+C can arrive twice: from the terminal, and passed on by the launcher. */
const SAME_INTERRUPT_MS = 500;

export interface JobFlags extends Reporting {
  jobs?: number;
}

/** Returns the function that takes the bar away. */
async function showBar(job: Job): Promise<() => void> {
  const { SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar({
    format: `${job.progress.title} [{bar}] {value} of {total}{left}`,
    clearOnComplete: true,
    emptyOnZero: true,
    gracefulExit: false,
  });
  bar.start(0, 0, { left: '' });
  const timer = setInterval(() => {
    const { total, done, stage, secondsLeft } = job.progress;
    const left = stage ? describeStage(stage) : secondsLeft !== null && `${Math.ceil(secondsLeft)} s left`;
    bar.setTotal(total);
    bar.update(done, { left: left ? `, ${left}` : '' });
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    bar.stop();
  };
}

function cancelOnInterrupt(job: Job): void {
  let first: number | undefined;
  const interrupt = (): void => {
    if (first === undefined)
      printMessage('\nFinishing the pictures under way. Interrupt again to stop at once.');
    if (Date.now() - (first ??= Date.now()) > SAME_INTERRUPT_MS) process.exit(1);
    job.cancel();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
}

/** Runs a job to its end with a progress bar on a terminal, then reports it. */
export async function runAndReport<T extends Outcome>(
  job: Job<T>,
  flags: JobFlags,
  describe: (outcome: T) => string | null,
): Promise<void> {
  cancelOnInterrupt(job);
  const hideBar = process.stderr.isTTY ? await showBar(job) : undefined;
  const [outcomes] = await Promise.all([
    job.finished,
    job
      .size()
      .then((size) =>
        size <= 1 ? runOnThisThread(job) : runOnThreads(job, flags.jobs ?? defaultWorkers(), size),
      ),
  ]).finally(hideBar);
  report(outcomes, flags, describe);
  for (const note of job.progress.notes) printMessage(note);
}
