import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { buildIfStale, install, modernNode, ROOT } from './toolchain.js';

const LAUNCHER = join(ROOT, 'dist/pacvault.js');

install();
buildIfStale();

// npm runs scripts in the project's root; paths in the arguments are relative to where it was called.
const child = spawn(modernNode(), [LAUNCHER, ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
process.on('SIGINT', () => child.kill('SIGINT'));
process.on('SIGTERM', () => child.kill('SIGTERM'));
child.on('exit', (status) => process.exit(status ?? 1));
