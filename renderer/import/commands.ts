import { api, call } from '../state/api.ts';
import { choosePath } from '../state/choose-path.ts';
import type { Command } from '../state/commands.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { importPaths } from './import-paths.ts';

async function importChosen(): Promise<void> {
  const path = await choosePath({ title: 'Import a disc or folder', kind: 'any' });
  if (path) await importPaths([path]);
}

async function openCollection(): Promise<void> {
  const folder = await choosePath({
    title: 'Open a collection',
    kind: 'folder',
    start: session.info?.defaultFolder,
  });
  if (!folder) return;
  await call(api.collection.open.$post({ json: { folder, create: false } }));
  await session.refresh();
}

async function trySample(): Promise<void> {
  await call(api.collection.sample.$post());
  await session.refresh();
  await jobs.follow();
}

export const commands: Command[] = [
  {
    id: 'open-collection',
    label: 'Open a collection…',
    menu: 'File',
    order: 110,
    keys: ['Mod+O'],
    always: true,
    run: openCollection,
  },
  {
    id: 'import',
    label: 'Import a disc or folder…',
    menu: 'File',
    order: 200,
    keys: ['Mod+I'],
    always: true,
    run: importChosen,
  },
  { id: 'sample', label: 'Try a sample disc', menu: 'Help', order: 110, always: true, run: trySample },
];
