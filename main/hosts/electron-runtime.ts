import { spawn, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const DOWNLOAD_LIMIT_MS = 180_000;

/** Electron's executable, where this is a checkout and its runtime is there or can be fetched. */
export function findElectron(): string | null {
  let entry: string;
  try {
    entry = createRequire(import.meta.url).resolve('electron');
  } catch {
    return null;
  }
  // Loading the package downloads the runtime on first use, and gives its path.
  const { status, stdout } = spawnSync(process.execPath, ['-p', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  return status === 0 ? (stdout.trim().split('\n').at(-1) ?? null) : null;
}

/** Resolves when Electron ends, with whether it ran properly. */
export function runElectron(executable: string, collection: string | undefined): Promise<boolean> {
  const args = [join(import.meta.dirname, '..'), ...(collection ? [`--collection=${collection}`] : [])];
  return new Promise((resolve) =>
    spawn(executable, args, { stdio: 'inherit' })
      .on('exit', (status) => resolve(status === 0))
      .on('error', () => resolve(false)),
  );
}
