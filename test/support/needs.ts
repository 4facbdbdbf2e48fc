// What a test needs from outside the project. Where it is missing the test is skipped, and listed at the end.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'vitest';
import { hasProgram } from '../../resources/scripts/judges.js';

export { PORTRAIT, PREMIS_SCHEMA } from './samples.ts';

/** `testWith('tiffinfo', PORTRAIT)('name', …)`: each need is a program on the PATH or an absolute path. */
export function testWith(...needs) {
  return test.skipIf(needs.some((need) => !(resolve(need) === need ? existsSync(need) : hasProgram(need))));
}

/** A judge's standard output as bytes. Throws if it fails. */
export function judge(program, ...args) {
  return execFileSync(program, args, { maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });
}

/** All that a judge printed, for those that complain on standard error. */
export function verdict(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { status, stdout, stderr };
}
