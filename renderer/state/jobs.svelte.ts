// Follows main's jobs by polling, and lends each of them this page's web workers.
import { isOver, type JobProgress, type TicketOffice } from '../../shared/jobs.ts';
import { runOnWebWorkers } from '../../workers/web/web-workers.ts';
import { api, call } from './api.ts';
import { library } from './library.svelte.ts';
import { attempt } from './notices.svelte.ts';
import { session } from './session.svelte.ts';

const POLL_MS = 300;
const route = api.jobs[':id'];

function officeOf(id: string): TicketOffice {
  return {
    claim: async () => (await call(route.claim.$post({ param: { id } }))).ticket,
    abandon: async (ticket, cause) =>
      void (await call(
        route.orders[':ticket'].abandon.$post({ param: { id, ticket: String(ticket) }, json: { cause } }),
      )),
  };
}

class Jobs {
  all = $state.raw<JobProgress[]>([]);
  readonly #adopted: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Call after asking main to start a job. It goes on by itself until every job is over. */
  async follow(): Promise<void> {
    const summary = (): string => this.all.map(({ done, state }) => `${done} ${state}`).join();
    const before = summary();
    this.all = await call(api.jobs.$get());
    const unfinished = this.all.filter((job) => !isOver(job));
    for (const { id } of unfinished) if (!this.#adopted.includes(id)) void attempt(() => this.#run(id));
    if (summary() !== before && session.info?.collection) await library.refresh();
    clearTimeout(this.#timer);
    if (unfinished.length > 0) this.#timer = setTimeout(() => attempt(() => this.follow()), POLL_MS);
  }

  async control(id: number, action: 'pause' | 'resume' | 'cancel'): Promise<void> {
    await call(route.control.$post({ param: { id: String(id) }, json: { action } }));
    await this.follow();
  }

  async dismiss(id: number): Promise<void> {
    await call(route.$delete({ param: { id: String(id) } }));
    await this.follow();
  }

  async #run(id: number): Promise<void> {
    this.#adopted.push(id);
    await call(route.control.$post({ param: { id: String(id) }, json: { action: 'takeOver' } }));
    await runOnWebWorkers(id, officeOf(String(id)), session.info?.workers ?? 1);
    await this.follow();
  }
}

export const jobs = new Jobs();
