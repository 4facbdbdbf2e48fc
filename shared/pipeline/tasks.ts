// What crosses between the host, which owns a job, and the workers, which do its heavy parts.
import type { Bytes } from '../base/bytes.ts';
import type { ErrorKind } from '../model/errors.ts';
import type { Level } from '../model/levels.ts';
import type { FileFacts } from '../model/recipe.ts';
import type { Audited } from '../model/workflow/audit.ts';
import type { Converted, ConvertTask } from './convert.ts';
import type { Examination, ExamineTask } from './examine.ts';
import type { MadeFile } from './make-file.ts';
import type { Matched, MatchTask, Signatures, SignatureTask } from './match-pictures.ts';

export interface AuditTask {
  kind: 'audit';
  bytes: Bytes;
}

/** It makes one file. `name` and `sha256` are those of `bytes`. */
export interface DeriveTask extends Pick<ConvertTask, 'files' | 'verify' | 'allowDamaged' | 'inputProfiles'> {
  kind: 'derive';
  bytes: Bytes;
  name: string;
  sha256: string;
}

export interface Derived extends Pick<Converted, 'salvaged'> {
  files: (Omit<MadeFile, 'facts'> & { facts: Omit<FileFacts, 'level'> & { level: Level | null } })[];
  /** Sentences on what had to be assumed or left out. */
  remarks: string[];
}

/** Each kind of task, with its result. `workers/perform.ts` has the function for each. */
export interface TaskKinds {
  examine: [task: ExamineTask, result: Examination];
  convert: [task: ConvertTask, result: Converted];
  audit: [task: AuditTask, result: Audited];
  derive: [task: DeriveTask, result: Derived];
  signature: [task: SignatureTask, result: Signatures];
  match: [task: MatchTask, result: Matched];
}

export type Task = TaskKinds[keyof TaskKinds][0];
export type TaskResult<T extends Task = Task> = TaskKinds[T['kind']][1];

/** Errors cross threads as values, so that their kind survives. */
export type TaskReply = { result: TaskResult } | { error: { kind: ErrorKind | null; message: string } };

export type TaskId = number;

/** A job as its runner sees it. */
export interface TaskQueue {
  /** The next task's id, or null when there will be no more. */
  claim(): Promise<TaskId | null>;
  /** Fails a task whose worker died. */
  abandon(id: TaskId, cause: string): Promise<void>;
}

/** A job as a worker sees it. */
export interface Transport {
  fetch(id: TaskId): Promise<Task>;
  /** Resolves once the host has dealt with the reply, and will not read its bytes again. */
  deliver(id: TaskId, reply: TaskReply): Promise<void>;
}
