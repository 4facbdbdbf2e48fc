import { resolve } from 'node:path';
import { HOW_TO_RESTORE } from '../../../shared/model/catalog-faults.ts';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import { isOver, type JobProgress } from '../../../shared/model/jobs.ts';
import { collectGarbage } from '../../../workers/node/collect-garbage.ts';
import { defaultWorkers, runOnThreads } from '../../../workers/node/threads.ts';
import { type Collection, openCollection } from '../../catalog/collection.ts';
import { backUpIfChanged } from '../../catalog/database/backups.ts';
import type { Job } from '../../jobs/job.ts';
import { log } from '../../user/log.ts';
import { addRecentCollection } from '../../user/settings.ts';

export interface PathRequest {
  title: string;
  /** `any` is a file or a folder; `save` is a file that need not exist yet. */
  kind: 'folder' | 'file' | 'any' | 'save';
  start?: string;
}

/** What differs between Electron and a browser. */
export interface Host {
  kind: 'electron' | 'browser';
  /** The system's own dialog. Without one, the page shows its own. */
  choosePath?(request: PathRequest): Promise<string | null>;
  /** Shows a file or folder that exists in the system's file manager. */
  showInFolder?(path: string): void | Promise<void>;
}

async function logFailures(job: Job): Promise<void> {
  const { title } = job.progress;
  try {
    const outcomes = await job.finished;
    // Every picture that a cancelled job did not reach counts as failed, and is no fault.
    const reached = outcomes.slice(0, job.progress.done);
    for (const { source, status, problems } of reached)
      if (status === 'failed') log(title, `${source}: ${problems.join(' ')}`);
  } catch (error) {
    log(title, error);
  }
}

/** The state behind one window: its collection and its jobs. */
export class Workstation {
  readonly host: Host;
  /** The collection last asked for, if a backup could mend what kept it from opening. */
  refused: { folder: string; problem: string } | null = null;
  readonly #jobs = new Map<number, Job>();
  #collection: Collection | null = null;

  constructor(host: Host) {
    this.host = host;
  }

  get isOpen(): boolean {
    return this.#collection !== null;
  }

  get collection(): Collection {
    if (!this.#collection) throw new PacvaultError('usage', 'No collection is open.');
    return this.#collection;
  }

  get jobs(): JobProgress[] {
    return [...this.#jobs.values()].map((job) => job.progress);
  }

  get isBusy(): boolean {
    return !this.jobs.every(isOver);
  }

  /** If the new collection cannot be opened, the present one stays. */
  open(folder: string, options: { create: boolean }): void {
    this.#requireIdle();
    this.refused = null;
    try {
      const collection = openCollection(folder, options);
      this.close();
      this.#collection = collection;
    } catch (error) {
      const [problem, ...advice] = explain(error).split(` ${HOW_TO_RESTORE}`);
      if (advice.length > 0) this.refused = { folder: resolve(folder), problem };
      throw error;
    }
    addRecentCollection(this.#collection.folder);
  }

  /** Runs `change` while the collection in `folder` is closed, then opens it. */
  reopen<T>(folder: string, change: () => T): T {
    this.#requireIdle();
    const wasOpen = this.#collection?.folder === folder;
    if (wasOpen) this.close();
    let result: T;
    try {
      result = change();
    } catch (error) {
      if (wasOpen) this.open(folder, { create: false });
      throw error;
    }
    this.open(folder, { create: false });
    return result;
  }

  close(): void {
    this.#requireIdle();
    this.#collection?.db.close();
    this.#collection = null;
    this.#jobs.clear();
  }

  /** For the end of the process. A job that is still running is left as a power cut would leave it. */
  shutDown(): void {
    if (!this.#collection || this.isBusy) return;
    try {
      backUpIfChanged(this.#collection.db, 0);
      this.close();
    } catch (error) {
      log('Closing the collection', error);
    }
  }

  /** The job runs on this process's threads. A page sees it at its next poll. */
  start(job: Job): JobProgress {
    this.#jobs.set(job.progress.id, job);
    void logFailures(job);
    runOnThreads(job, defaultWorkers())
      .finally(collectGarbage)
      .catch((error: unknown) => log(job.progress.title, error));
    return job.progress;
  }

  /** Resolves once the pictures under way are finished. */
  async cancelJobs(): Promise<void> {
    const jobs = [...this.#jobs.values()];
    for (const job of jobs) job.cancel();
    await Promise.allSettled(jobs.map(({ finished }) => finished));
  }

  job(id: number): Job {
    const job = this.#jobs.get(id);
    if (!job) throw new PacvaultError('not-found', 'That job is no longer known.');
    return job;
  }

  dismiss(id: number): void {
    if (isOver(this.job(id).progress)) this.#jobs.delete(id);
  }

  #requireIdle(): void {
    if (this.isBusy) throw new PacvaultError('usage', 'A job is still running. Let it finish, or cancel it.');
  }
}
