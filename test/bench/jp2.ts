// The real scan as a 16-bit JPEG 2000 master on one thread, beside OpenJPEG with the same settings.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { OPJ_SETTINGS } from '../support/opj-settings.ts';
import { BIN } from '../support/pacvault.ts';
import { PORTRAIT } from '../support/samples.ts';

export interface Timing {
  name: string;
  /** Of the whole process, for each run. */
  seconds: number[];
  bytes: number;
}

const run = ([program, ...args]: string[]) =>
  execFileSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
const onlyFileIn = (folder: string) => join(folder, readdirSync(folder)[0]);

function convert(out: string, ...flags: string[]): string[] {
  return [process.execPath, BIN, 'convert', PORTRAIT, '--out', out, '--jobs', '1', ...flags];
}

/** Works in new folders inside `folder`. OpenJPEG starts from our TIFF, so it is spared unpacking and colour. */
export function benchJp2(folder: string, runs: number): Timing[] {
  const [input, out] = ['jp2-input', 'jp2-output'].map((name) => join(folder, name));
  run(convert(input));
  const files = ['-i', onlyFileIn(input), '-o', join(out, 'master.jp2')];
  const commands = {
    'Pacvault, verified': convert(out, '--format', 'jp2'),
    'Pacvault, --no-verify': convert(out, '--format', 'jp2', '--no-verify'),
    opj_compress: ['opj_compress', ...files, ...OPJ_SETTINGS, '-threads', '1'],
  };
  const timings: Timing[] = Object.keys(commands).map((name) => ({ name, seconds: [], bytes: 0 }));
  // They take turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < runs; round++) {
    for (const timing of timings) {
      mkdirSync(out);
      const start = performance.now();
      run(commands[timing.name]);
      timing.seconds.push((performance.now() - start) / 1000);
      timing.bytes = statSync(onlyFileIn(out)).size;
      rmSync(out, { recursive: true });
    }
  }
  rmSync(input, { recursive: true });
  return timings;
}
