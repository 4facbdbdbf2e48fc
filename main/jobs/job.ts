// A job is a list of steps, one for each picture. A step reads as straight-line code, and hands its
// heavy part to `work`; the job turns that call into an order which a worker comes to collect.
import { explain, PacvaultError } from '../../shared/errors.ts';
import {
  buffersOf,
  type Courier,
  type JobKind,
  type JobProgress,
  NOT_REACHED,
  type Order,
  type Outcome,
  type Product,
  type Reply,
  type Ticket,
  type TicketOffice,
} from '../../shared/jobs.ts';

/** A step calls this at most once. The product's buffers are the step's until it returns. */
export type Work = <O extends Order>(order: O) => Promise<Product<O>>;

export interface Step<T extends Outcome> {
  /** Filled in by `run` as it learns more. If `run` throws, the job sets the status and the cause. */
  outcome: T;
  /** Steps start in order, each once the one before has called `work` or ended, so discs are read in sequence. */
  run(work: Work): Promise<void>;
}

export interface Plan<T extends Outcome> {
  steps: Step<T>[];
  /** Runs after the last step, also of a cancelled job. */
  finish?(outcomes: T[], cancelled: boolean): Promise<void>;
}

export type Note = (remark: string) => void;

interface OpenOrder {
  order: Order;
  settle(reply: Reply): void;
  stepEnded: Promise<void>;
}

let lastId = 0;

export class Job<T extends Outcome = Outcome> implements TicketOffice, Courier {
  /** An outcome for every step, in order. Rejects only if the job as a whole could not be planned or finished. */
  readonly finished: Promise<T[]>;
  readonly #progress: JobProgress;
  readonly #plan: Promise<Plan<T>>;
  readonly #open = new Map<Ticket, OpenOrder>();
  readonly #running = new Set<Promise<void>>();
  readonly #allStarted = Promise.withResolvers<undefined>();
  #reoffered: Ticket[] = [];
  #next = 0;
  #runner = 0;
  #claiming: Promise<unknown> = Promise.resolve();
  #pause: PromiseWithResolvers<undefined> | null = null;
  #pace = { since: Date.now(), done: 0 };

  constructor(kind: JobKind, title: string, plan: (note: Note) => Promise<Plan<T>>) {
    const counts = { ok: 0, skipped: 0, damaged: 0, failed: 0 };
    this.#progress = {
      id: ++lastId,
      kind,
      title,
      state: 'running',
      total: 0,
      done: 0,
      counts,
      secondsLeft: null,
      notes: [],
    };
    this.#plan = Promise.resolve().then(() => plan((remark) => this.#progress.notes.push(remark)));
    this.finished = this.#conclude();
    this.finished.catch((error: unknown) => {
      this.#progress.state = 'failed';
      this.#progress.notes.push(explain(error));
    });
  }

  get progress(): JobProgress {
    const { state, total, done } = this.#progress;
    const measured = state === 'running' && done - this.#pace.done;
    const secondsLeft = measured
      ? (((Date.now() - this.#pace.since) / measured) * (total - done)) / 1000
      : null;
    return structuredClone({ ...this.#progress, secondsLeft });
  }

  /** How many steps it has, once it has been planned. */
  async size(): Promise<number> {
    return (await this.#steps()).length;
  }

  /** Pictures under way are finished; no more are started. */
  cancel(): void {
    this.resume();
    if (this.#progress.state !== 'running') return;
    this.#progress.state = 'cancelling';
    void this.#claiming.then(() => this.#allStarted.resolve(undefined));
  }

  pause(): void {
    if (this.#progress.state !== 'running') return;
    this.#progress.state = 'paused';
    this.#pause = Promise.withResolvers();
  }

  resume(): void {
    if (this.#progress.state !== 'paused') return;
    this.#progress.state = 'running';
    this.#pace = { since: Date.now(), done: this.#progress.done };
    this.#pause?.resolve(undefined);
  }

  /** For a new runner, such as a reloaded page: the orders that the old one took are handed out again. */
  takeOver(): void {
    this.#runner++;
    this.#reoffered = [...this.#open.keys()];
  }

  claim(): Promise<Ticket | null> {
    const runner = this.#runner;
    const claim = this.#claiming.then(async () => {
      const ticket = this.#reoffered.shift() ?? (await this.#startNext());
      if (runner === this.#runner) return ticket;
      if (ticket !== null) this.#reoffered.push(ticket);
      return null;
    });
    this.#claiming = claim;
    return claim;
  }

  async fetch(ticket: Ticket): Promise<Order> {
    const open = this.#open.get(ticket);
    if (!open) throw new PacvaultError('not-found', 'That picture has already been dealt with.');
    return open.order;
  }

  async deliver(ticket: Ticket, reply: Reply): Promise<ArrayBuffer[]> {
    const open = this.#open.get(ticket);
    this.#open.delete(ticket);
    open?.settle(reply);
    await open?.stepEnded;
    return buffersOf(reply);
  }

  async abandon(ticket: Ticket, cause: string): Promise<void> {
    await this.deliver(ticket, { error: { kind: null, message: cause } });
  }

  /** None if planning failed, which `finished` reports. */
  #steps(): Promise<Step<T>[]> {
    return this.#plan.then(
      ({ steps }) => steps,
      () => [],
    );
  }

  /** Starts steps until one has an order for a worker. */
  async #startNext(): Promise<Ticket | null> {
    const steps = await this.#steps();
    while (this.#next < steps.length) {
      await this.#pause?.promise;
      if (this.#progress.state === 'cancelling' || this.#progress.state === 'cancelled') break;
      const ticket = this.#next++;
      if (await this.#start(ticket, steps[ticket])) return ticket;
    }
    this.#allStarted.resolve(undefined);
    return null;
  }

  /** Resolves with true once the step has called `work`, or with false if it ended without. */
  #start(ticket: Ticket, step: Step<T>): Promise<boolean> {
    const ordered = Promise.withResolvers<boolean>();
    const work: Work = async <O extends Order>(order: O) => {
      const reply = await new Promise<Reply>((settle) => {
        this.#open.set(ticket, { order, settle, stepEnded });
        ordered.resolve(true);
      });
      if ('product' in reply) return reply.product as Product<O>;
      throw reply.error.kind
        ? new PacvaultError(reply.error.kind, reply.error.message)
        : new Error(reply.error.message);
    };
    const stepEnded: Promise<void> = Promise.resolve()
      .then(() => step.run(work))
      .catch((error: unknown) => {
        step.outcome.status =
          error instanceof PacvaultError && error.kind === 'damaged' ? 'damaged' : 'failed';
        step.outcome.problems.push(explain(error));
      })
      .then(() => {
        this.#progress.done++;
        this.#progress.counts[step.outcome.status]++;
        this.#running.delete(stepEnded);
        ordered.resolve(false);
      });
    this.#running.add(stepEnded);
    return ordered.promise;
  }

  async #conclude(): Promise<T[]> {
    const plan = await this.#plan;
    this.#progress.total = plan.steps.length;
    this.#pace.since = Date.now();
    await this.#allStarted.promise;
    await Promise.all(this.#running);
    const outcomes = plan.steps.map(({ outcome }) => outcome);
    const unstarted = outcomes.slice(this.#next);
    for (const outcome of unstarted) Object.assign(outcome, { status: 'failed', problems: [NOT_REACHED] });
    await plan.finish?.(outcomes, unstarted.length > 0);
    this.#progress.state = unstarted.length > 0 ? 'cancelled' : 'finished';
    return outcomes;
  }
}
