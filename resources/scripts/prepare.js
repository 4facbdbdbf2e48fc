// npm runs this before it packs the project, as it also does to install it from a git URL.
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfStale, install, ROOT } from './toolchain.js';

/**
 * In a global install from a git URL, the inner npm that prepares the clone inherits --global. It puts a link
 * to that short-lived clone in place of the folder being installed, and throws its dependencies away.
 * @returns {string | null} That link, if this is such an install.
 */
function strayLink() {
  const { _PACOTE_NO_PREPARE_: isInner, npm_config_global_prefix: prefix = '' } = process.env;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/pacvault');
  return isInner && existsSync(link) && realpathSync(link) === realpathSync(ROOT) ? link : null;
}

/** @param {string} target */
function copyDependencies(target) {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  for (const [path, { dev }] of Object.entries(packages))
    if (path && !dev && existsSync(join(ROOT, path)))
      cpSync(join(ROOT, path), join(target, path), { recursive: true });
}

const target = strayLink();
if (target) {
  unlinkSync(target);
  mkdirSync(target);
}
if (!existsSync(join(ROOT, 'node_modules/vite'))) install();
buildIfStale();
if (target) copyDependencies(target);
