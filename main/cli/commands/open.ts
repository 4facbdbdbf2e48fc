import type { Command } from 'commander';
import { join, resolve } from 'node:path';
import { print, printMessage } from '../terminal.ts';

interface OpenFlags {
  collection?: string;
  browser?: boolean;
  window: boolean;
}

async function openInElectron(collection: string | undefined): Promise<boolean> {
  const { findElectron, runElectron } = await import('../../hosts/electron/runtime.ts');
  const root = join(import.meta.dirname, '..');
  const electron = await findElectron(join(root, 'node_modules', 'electron'), printMessage);
  if (!electron) return false;
  printMessage('Opening Pacvault in Electron.');
  return runElectron(electron, [root, ...(collection ? [`--collection=${resolve(collection)}`] : [])]);
}

async function open(flags: OpenFlags): Promise<void> {
  const { hasDisplay, showInBrowser, showInFolder } = await import('../../hosts/browser/window.ts');
  const windowed = flags.window && hasDisplay();
  if (windowed && !flags.browser && (await openInElectron(flags.collection))) return;

  const { ApiThread } = await import('../../hosts/api-thread.ts');
  const api = new ApiThread({ kind: 'browser', showInFolder });
  // Loaded while that thread starts.
  const { listen } = await import('../../hosts/browser/server.ts');
  if (flags.collection) {
    const opening = windowed
      ? api.openForWindow(flags.collection)
      : api.open(flags.collection, { create: true });
    await opening.catch(async (error: unknown) => {
      await api.shutDown();
      throw error;
    });
  }
  const server = await listen(api.handle);
  print(server.address);
  printMessage(
    windowed
      ? 'Opening Pacvault in a browser window.'
      : 'Pacvault is using its browser host: open the address above. Ctrl+C stops it.',
  );
  if (!windowed) return;
  if (!(await showInBrowser(() => server.launchAddress())))
    return printMessage('If no window opens, open the address above. Ctrl+C stops Pacvault.');
  if (api.isBusy)
    printMessage(
      'The window was closed during a job. What it had done is kept; start it again to do the rest.',
    );
  await api.shutDown();
  process.exit();
}

export function register(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the workstation')
    .option('--collection <dir>', 'open this collection, creating it if need be')
    .option('--browser', 'use a browser window, not Electron')
    .option('--no-window', 'print the address and wait')
    .allowExcessArguments()
    .action(async (flags: OpenFlags, { args }: Command) => {
      // As the default command, this one also gets any word that names no other.
      if (args.length > 0) program.error(`error: unknown command '${args[0]}'`);
      await open(flags);
    });
}
