// A job is a list of steps, one for each picture. A step is straight-line code that hands its heavy part
// to `work`. The job queues that as a task, which a worker claims.
import { count } from '../../shared/base/words.ts';
import { explain, PacvaultError } from '../../shared/model/errors.ts';
import {
  isOver,
  type JobKind,
  type JobProgress,
  NOT_REACHED,
  type Outcome,
  type PassedOver,
} from '../../shared/model/jobs.ts';
import type {
  Task,
  TaskId,
  TaskQueue,
  TaskReply,
  TaskResult,
  Transport,
} from '../../shared/pipeline/tasks.ts';
import { Dispatcher } from './dispatcher.ts';
import { Stages } from './stages.ts';

/** A step calls this at most once. The result's buffers are the step's until it returns. */
export type Work = <T extends Task>(task: T) => Promise<TaskResult<T>>;

export interface Step<T extends Outcome> {
  /** Filled in by `run` as it learns more. If `run` throws, the job sets the status and the cause. */
  outcome: T;
  /** Steps start in order, each once the one before has called `work` or ended, so discs are read in sequence. */
  run(work: Work): Promise<void>;
}

export interface Plan<T extends Outcome> {
  steps: Step<T>[];
  /** For a job that searched for its pictures. Its last note says how many these are. */
  passedOver?: PassedOver[];
  /** Runs after the last step, also of a cancelled job. It may add outcomes. */
  finish?(outcomes: T[], cancelled: boolean): Promise<void>;
}

export type Note = (remark: string) => void;

interface OpenTask {
  task: Task;
  settle(reply: TaskReply): void;
  stepEnded: Promise<void>;
}

let lastId = 0;

export class Job<T extends Outcome = Outcome> implements TaskQueue, Transport {
  /** An outcome for every step, in order. Rejects only if the job as a whole could not be planned or finished. */
  readonly finished: Promise<T[]>;
  readonly stages = new Stages();
  readonly #progress: JobProgress;
  readonly #plan: Promise<Plan<T>>;
  readonly #open = new Map<TaskId, OpenTask>();
  readonly #running = new Set<Promise<void>>();
  readonly #allStarted = Promise.withResolvers<undefined>();
  readonly #dispatcher = new Dispatcher(() => this.#startNext());
  #next = 0;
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
    this.finished = this.#finish();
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
    const stage = isOver(this.#progress) ? undefined : this.stages.current;
    return structuredClone({ ...this.#progress, secondsLeft, ...(stage && { stage }) });
  }

  /** How many steps it has, once it has been planned. */
  async size(): Promise<number> {
    return (await this.#steps()).length;
  }

  /** Only the first disc is kept. */
  meetDisc(id: number): void {
    this.#progress.discId ??= id;
  }

  async passedOver(): Promise<PassedOver[]> {
    return (await this.#plan).passedOver ?? [];
  }

  /** Pictures under way are finished; no more are started. */
  cancel(): void {
    this.resume();
    if (this.#progress.state !== 'running') return;
    this.#progress.state = 'cancelling';
    void this.#dispatcher.idle().then(() => this.#allStarted.resolve(undefined));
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

  /** For the host's own workers, whose death is noticed. Null once no task is left or leased. */
  claim(): Promise<TaskId | null> {
    return this.#dispatcher.claim();
  }

  /** For a page, which may go away unnoticed. A task that is not answered in time is handed out again. */
  lease(): Promise<TaskId | null> {
    return this.#dispatcher.lease();
  }

  /** For a reloaded page: what the one before had leased is handed out again at once. */
  revokeLeases(): void {
    this.#dispatcher.revokeLeases();
  }

  async fetch(id: TaskId): Promise<Task> {
    const open = this.#open.get(id);
    if (!open) throw new PacvaultError('not-found', 'That picture has already been dealt with.');
    return open.task;
  }

  /** The first reply to a task counts, and any later one is ignored. */
  async deliver(id: TaskId, reply: TaskReply): Promise<void> {
    const open = this.#open.get(id);
    this.#open.delete(id);
    this.#dispatcher.complete(id);
    open?.settle(reply);
    await open?.stepEnded;
  }

  async abandon(id: TaskId, cause: string): Promise<void> {
    await this.deliver(id, { error: { kind: null, message: cause } });
  }

  /** None if planning failed, which `finished` reports. */
  #steps(): Promise<Step<T>[]> {
    return this.#plan.then(
      ({ steps }) => steps,
      () => [],
    );
  }

  /** Starts steps until one has a task for a worker. */
  async #startNext(): Promise<TaskId | null> {
    const steps = await this.#steps();
    while (this.#next < steps.length) {
      await this.#pause?.promise;
      if (this.#progress.state === 'cancelling' || this.#progress.state === 'cancelled') break;
      const id = this.#next++;
      if (await this.#start(id, steps[id])) return id;
    }
    this.#allStarted.resolve(undefined);
    return null;
  }

  /** Resolves with true once the step has called `work`, or with false if it ended without. */
  #start(id: TaskId, step: Step<T>): Promise<boolean> {
    const queued = Promise.withResolvers<boolean>();
    const work: Work = async <K extends Task>(task: K) => {
      const reply = await new Promise<TaskReply>((settle) => {
        this.#open.set(id, { task, settle, stepEnded });
        queued.resolve(true);
      });
      if ('result' in reply) return reply.result as TaskResult<K>;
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
        queued.resolve(false);
      });
    this.#running.add(stepEnded);
    return queued.promise;
  }

  async #finish(): Promise<T[]> {
    const plan = await this.#plan;
    this.#progress.total = plan.steps.length;
    this.#pace.since = Date.now();
    await this.#allStarted.promise;
    await Promise.all(this.#running);
    const outcomes = plan.steps.map(({ outcome }) => outcome);
    const unstarted = outcomes.slice(this.#next);
    for (const outcome of unstarted) Object.assign(outcome, { status: 'failed', problems: [NOT_REACHED] });
    await plan.finish?.(outcomes, unstarted.length > 0);
    for (const added of outcomes.slice(plan.steps.length)) this.#progress.counts[added.status]++;
    if (plan.passedOver) {
      const files = plan.passedOver.length;
      this.#progress.passedOver = {
        files,
        unrelated: plan.passedOver.filter((file) => file.isUnrelated).length,
      };
      this.#progress.notes.push(`${count(files, 'file was', 'files were')} passed over.`);
    }
    this.#progress.state = unstarted.length > 0 ? 'cancelled' : 'finished';
    return outcomes;
  }
}
