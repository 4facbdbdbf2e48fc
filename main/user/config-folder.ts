import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where Pacvault keeps what belongs to the user and not to a collection. */
export function configFolder(): string {
  const { PACVAULT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (PACVAULT_HOME) return resolve(PACVAULT_HOME, '.pacvault');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Pacvault');
  const base = process.platform === 'win32' ? APPDATA : XDG_CONFIG_HOME;
  return join(base || join(homedir(), '.config'), 'Pacvault');
}
