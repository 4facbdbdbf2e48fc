#!/usr/bin/env node
// SQLite's binary crashes Node 20, so the version is checked before anything else is loaded.
import { spawn } from 'node:child_process';
import { enableCompileCache } from 'node:module';
import { join } from 'node:path';
import { configFolder } from './user/config-folder.ts';

const OLDEST_NODE = 22;
/** The packages that hold a Node are named after their platform, but for these. */
const ODD_NAMES: Record<string, string> = { 'darwin-arm64': 'bin-darwin-arm64', 'win32-x64': 'win-x64' };

const PICTURE_COMMANDS = ['convert', 'export', 'import', 'info', 'audit', 'derive', 'verify'];

/** It saves a tenth of a short command's time. Node's own choice is the temporary folder, which others can write to. */
const compileCache = (): string => join(configFolder(), 'compile-cache');

function askForNewerNode(): void {
  console.error(
    `Pacvault needs Node ${OLDEST_NODE} or later, and this is ${process.version}. Upgrade Node, or install Pacvault again with its optional dependencies, which include one.`,
  );
  process.exitCode = 1;
}

function rerunOnPackagedNode(): void {
  const platform = `${process.platform}-${process.arch}`;
  const program = process.platform === 'win32' ? 'node.exe' : 'node';
  const node = require.resolve(`node-${ODD_NAMES[platform] ?? platform}/bin/${program}`);
  const env: NodeJS.ProcessEnv = {
    NODE_COMPILE_CACHE: compileCache(),
    ...process.env,
    PACVAULT_RELAUNCHED: '1',
  };
  // Node reads these before it starts, and only fetching Electron for `open` could need them.
  if (PICTURE_COMMANDS.includes(process.argv[2])) delete env.NODE_EXTRA_CA_CERTS;
  // The channel's closing tells the child that this process was killed.
  const child = spawn(node, [require.resolve('./cli.js'), ...process.argv.slice(2)], {
    stdio: [0, 1, 2, 'ipc'],
    env,
  });
  // As a message, since on Windows a signal would end the child at once.
  const passOn = (signal: string): void => void child.send(signal, () => undefined);
  process.on('SIGINT', passOn).on('SIGTERM', passOn).on('message', passOn);
  process.channel?.unref();
  child.on('exit', (status) => process.exit(status ?? 1)).on('error', askForNewerNode);
}

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  // Worker threads go by the variable.
  enableCompileCache((process.env.NODE_COMPILE_CACHE ??= compileCache()));
  void import('./cli.ts');
} else {
  try {
    rerunOnPackagedNode();
  } catch {
    askForNewerNode();
  }
}
