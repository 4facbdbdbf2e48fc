import { spawn } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, modernNode, ROOT } from './toolchain.js';

const LAUNCHER = join(ROOT, 'dist/pacvault.js');

/** @returns {boolean} */
function buildIsCurrent() {
  if (!existsSync(LAUNCHER)) return false;
  const built = statSync(LAUNCHER).mtimeMs;
  return ['main', 'renderer', 'workers', 'shared', 'resources']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, String(name))),
    )
    .concat('package.json', 'package-lock.json', 'vite.config.ts')
    .every((path) => statSync(join(ROOT, path)).mtimeMs <= built);
}

install();
if (!buildIsCurrent()) build();

// npm runs scripts in the project's root; paths in the arguments are relative to where it was called.
const child = spawn(modernNode(), [LAUNCHER, ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
process.on('SIGINT', () => child.kill('SIGINT'));
process.on('SIGTERM', () => child.kill('SIGTERM'));
child.on('exit', (status) => process.exit(status ?? 1));
