import { expect, test } from 'vitest';
import { Job } from '../../../main/jobs/job.ts';
import { Pool } from '../../../workers/pool.ts';
import { runJob } from '../../../workers/runner.ts';

function jobOf(count) {
  const steps = Array.from({ length: count }, (_, n) => {
    const outcome = { source: `picture ${n}`, status: 'ok', problems: [] };
    return { outcome, run: async (work) => void Object.assign(outcome, await work({ n })) };
  });
  return new Job('convert', 'Testing', async () => ({ steps }));
}

/** Runs the job on pretend workers that square each order's number, after `before` has had its say. */
async function run(job, before = () => undefined) {
  const spawn = () => {
    let crash;
    const perform = async (ticket) => {
      const { n } = await job.fetch(ticket);
      if (before(n) === 'crash') return new Promise(() => crash(new Error('out of memory')));
      await job.deliver(ticket, { product: { square: n * n } });
    };
    return { api: { perform }, onCrash: (listener) => (crash = listener), terminate: () => undefined };
  };
  await runJob(job, new Pool(spawn, 2), (api, ticket) => api.perform(ticket));
  return job.finished;
}

test('a picture that kills its worker fails alone, and the worker is replaced', async () => {
  const outcomes = await run(jobOf(30), (n) => n === 3 && 'crash');
  expect(outcomes[3]).toMatchObject({
    status: 'failed',
    problems: [expect.stringContaining('out of memory')],
  });
  expect(outcomes.filter(({ status }) => status === 'ok')).toHaveLength(29);
  expect(outcomes[29].square).toBe(841);
});

test('cancelling finishes what is under way and accounts for the rest', async () => {
  const job = jobOf(50);
  const outcomes = await run(job, (n) => n === 5 && job.cancel());
  expect(job.progress.state).toBe('cancelled');
  expect(outcomes[5]).toMatchObject({ status: 'ok', square: 25 });
  expect(outcomes[49]).toMatchObject({ status: 'failed', problems: [expect.stringContaining('cancelled')] });
});

test('a new runner gets the orders that the old one never delivered', async () => {
  const job = jobOf(4);
  await job.claim();
  job.pause();
  const stale = job.claim();
  job.takeOver();
  job.resume();
  expect((await run(job)).map(({ square }) => square)).toEqual([0, 1, 4, 9]);
  expect(await stale).toBeNull();
});
