import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { syncService } from '../fs/synced-folders.ts';

/** Where collections go when the user has not said. Documents is often synced, so it is only kept, never chosen. */
export function defaultFolder(): string {
  if (process.env.PACVAULT_HOME) return resolve(process.env.PACVAULT_HOME);
  const inDocuments = join(homedir(), 'Documents', 'Pacvault');
  return existsSync(inDocuments) && !syncService(inDocuments) ? inDocuments : join(homedir(), 'Pacvault');
}
