import { provideJudges } from './judges.js';
import { build, install, tool } from './toolchain.js';

install();
provideJudges();
build();
await import('./check.js');
tool('vitest/vitest.mjs', 'run', ...process.argv.slice(2));
