import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { provideJudges } from './judges.js';
import { build, install, tool } from './toolchain.js';

install();
provideJudges();
build();
await import('./check.js');

// No test may reach the user's own log or recent collections.
const home = (process.env.PACVAULT_HOME = mkdtempSync(join(tmpdir(), 'pacvault-home-')));
process.on('exit', () => rmSync(home, { recursive: true, force: true }));
tool('vitest/vitest.mjs', 'run', ...process.argv.slice(2));
