#!/usr/bin/env node
// SQLite's binary crashes Node 20, so the version is checked before anything else is loaded.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 22;

function packagedNode(): string | null {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return [join(folder, 'bin', 'node'), join(folder, 'bin', 'node.exe')].findLast(existsSync) ?? null;
  } catch {
    return null;
  }
}

async function rerunOn(node: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const cli = fileURLToPath(import.meta.url).replace(/pacvault\.js$/, 'cli.js');
  // The channel carries nothing. Its closing tells the child that this process was killed.
  const child = spawn(node, [cli, ...process.argv.slice(2)], {
    stdio: [0, 1, 2, 'ipc'],
    env: { ...process.env, PACVAULT_RELAUNCHED: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  await import('./cli/main.ts');
} else {
  const node = packagedNode();
  if (node) {
    await rerunOn(node);
  } else {
    console.error(
      `Pacvault needs Node ${OLDEST_NODE} or later, and this is ${process.version}. Upgrade Node, or install Pacvault again with its optional "node" package.`,
    );
    process.exitCode = 1;
  }
}
