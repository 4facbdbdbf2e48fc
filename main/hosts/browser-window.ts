import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function findChromium(): string | undefined {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, PACVAULT_BROWSER } = process.env;
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
  return (
    PACVAULT_BROWSER ??
    [
      ...within(PATH.split(delimiter), ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge']),
      ...within(
        ['/Applications'],
        ['Chromium', 'Google Chrome', 'Microsoft Edge'].map((name) => `${name}.app/Contents/MacOS/${name}`),
      ),
      ...within(
        [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA],
        ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'],
      ),
    ].find(existsSync)
  );
}

function exitOf(command: string, args: string[]): Promise<number | null> {
  return new Promise((resolve) =>
    spawn(command, args, { stdio: 'ignore' })
      .on('exit', resolve)
      .on('error', () => resolve(null)),
  );
}

/** Resolves with true once an app window has been closed, or with false if only the default browser could be asked. */
export async function showInBrowser(address: string): Promise<boolean> {
  const chromium = findChromium();
  if (chromium) {
    // A profile of its own keeps the process alive just as long as the window.
    const profile = await mkdtemp(join(tmpdir(), 'pacvault-'));
    const flags = [
      '--no-first-run',
      '--no-default-browser-check',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--window-size=1440,900',
    ];
    if (process.getuid?.() === 0) flags.push('--no-sandbox');
    const status = await exitOf(chromium, [`--app=${address}`, `--user-data-dir=${profile}`, ...flags]);
    await rm(profile, { recursive: true, force: true, maxRetries: 3 });
    if (status === 0) return true;
  }
  void exitOf({ darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open', [address]);
  return false;
}
