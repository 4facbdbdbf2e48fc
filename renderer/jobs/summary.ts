import { count, figure } from '../../shared/base/words.ts';
import { describeStage, isOver, type JobProgress, type Status } from '../../shared/model/jobs.ts';

const RESULTS: Record<Status, string> = {
  ok: 'done',
  skipped: 'already done',
  damaged: 'damaged',
  failed: 'failed',
};

const AUDIT_RESULTS = { ...RESULTS, ok: 'proved lossless', skipped: 'with no proof' };

export function timeLeft(seconds: number): string {
  if (seconds < 90) return count(Math.ceil(seconds), 'second');
  const minutes = Math.round(seconds / 60);
  if (minutes < 90) return count(minutes, 'minute');
  return [count(Math.floor(minutes / 60), 'hour'), minutes % 60 && count(minutes % 60, 'minute')]
    .filter(Boolean)
    .join(' ');
}

/** What follows the job's title in the tray. */
export function summary(job: JobProgress): string {
  const { state, done, total, counts, secondsLeft } = job;
  const results = (Object.keys(RESULTS) as Status[])
    .filter((status) => counts[status])
    .map((status) => `${figure(counts[status])} ${(job.kind === 'audit' ? AUDIT_RESULTS : RESULTS)[status]}`);
  if (state === 'failed') return done > 0 ? `stopped: ${figure(counts.ok + counts.skipped)} done` : 'failed';
  if (isOver(job)) return `${state}: ${results.join(', ') || 'no pictures'}`;
  if (state === 'running' && total === 0) return 'getting ready';
  if (job.stage) return `${figure(done)} of ${figure(total)}, ${describeStage(job.stage)}`;
  const left = done === total ? 'finishing' : secondsLeft !== null && `${timeLeft(secondsLeft)} left`;
  return [`${figure(done)} of ${figure(total)}`, state === 'running' ? left : state]
    .filter(Boolean)
    .join(', ');
}
