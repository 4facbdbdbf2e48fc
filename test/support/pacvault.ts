import { spawn } from 'node:child_process';
import { join } from 'node:path';

export const BIN = join(import.meta.dirname, '../../dist/pacvault.js');

/** Starts the built command line. `ended` resolves with its status and what it printed. */
export function startPacvault(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...args], options);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed })));
  return { child, printed, ended };
}

/** Runs it to its end. With `--json`, `json` is the parsed array. */
export async function pacvault(...args) {
  const result = await startPacvault(args).ended;
  return {
    ...result,
    json: args.includes('--json') && result.stdout ? JSON.parse(result.stdout) : undefined,
  };
}
