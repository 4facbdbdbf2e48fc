import { explain, PacvaultError } from '../shared/model/errors.ts';
import { type BeforeFile, convert } from '../shared/pipeline/convert.ts';
import { examine } from '../shared/pipeline/examine.ts';
import type { Task, TaskId, TaskKinds, TaskReply, TaskResult, Transport } from '../shared/pipeline/tasks.ts';

type Handler<Given, Result> = (task: Given, beforeFile?: BeforeFile) => Promise<Result>;

const HANDLERS: { [Kind in keyof TaskKinds]: Handler<TaskKinds[Kind][0], TaskKinds[Kind][1]> } = {
  convert,
  examine,
  audit: async (task) => (await import('../shared/recovery/audit.ts')).audit(task),
  derive: async (task) => (await import('../shared/recovery/derive.ts')).derive(task),
  match: async (task) => (await import('../shared/pipeline/match-pictures.ts')).match(task),
  signature: async (task) => (await import('../shared/pipeline/match-pictures.ts')).makeSignatures(task),
};

export async function runTask(task: Task, beforeFile?: BeforeFile): Promise<TaskReply> {
  try {
    return { result: await (HANDLERS[task.kind] as Handler<Task, TaskResult>)(task, beforeFile) };
  } catch (error) {
    return { error: { kind: error instanceof PacvaultError ? error.kind : null, message: explain(error) } };
  }
}

export async function perform(transport: Transport, id: TaskId): Promise<void> {
  await transport.deliver(id, await runTask(await transport.fetch(id)));
}
