// Conveniences that outlast a launch. Their file may be missing, spoilt or unwritable at no other cost.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { configFolder } from './config-folder.ts';
import { log } from './log.ts';

const MOST_RECENT = 6;

export const windowSizeSchema = z.object({
  width: z.int().min(400).max(20_000),
  height: z.int().min(300).max(20_000),
});

const rememberedSchema = z.object({
  /** Their folders, the latest first. */
  recentCollections: z.array(z.string()).catch([]),
  /** Of the browser host's window. Electron keeps its own. */
  windowSize: windowSizeSchema.catch({ width: 1440, height: 900 }),
  /** The version of Electron that could not be downloaded. */
  missingElectron: z.string().nullable().catch(null),
});
type Remembered = z.infer<typeof rememberedSchema>;

const file = (): string => join(configFolder(), 'remembered.json');

export function recall(): Remembered {
  try {
    return rememberedSchema.parse(JSON.parse(readFileSync(file(), 'utf8')));
  } catch {
    return rememberedSchema.parse({});
  }
}

export function remember(change: Partial<Remembered>): void {
  const partial = `${file()}.${process.pid}`;
  try {
    mkdirSync(configFolder(), { recursive: true });
    writeFileSync(partial, JSON.stringify({ ...recall(), ...change }, null, 2));
    renameSync(partial, file());
  } catch (error) {
    log('Saving the remembered settings', error);
  }
}

export function rememberCollection(folder: string): void {
  remember({
    recentCollections: [...new Set([folder, ...recall().recentCollections])].slice(0, MOST_RECENT),
  });
}
