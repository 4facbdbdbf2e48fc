import type { Command } from '../state/commands.ts';
import { library } from '../state/library.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { showInFolder } from './show-in-folder.ts';

export const commands: Command[] = [
  {
    id: 'show-collection',
    label: 'Show the collection’s folder',
    menu: 'File',
    order: 180,
    run: () => session.info?.collection && showInFolder({ path: session.info.collection.folder }),
  },
  {
    id: 'show-original',
    label: 'Show the original in its folder',
    menu: 'Picture',
    order: 800,
    enabled: () => Boolean(library.current),
    run: () => library.current && showInFolder({ pictureId: library.current.id }),
  },
];
