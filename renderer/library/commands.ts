import type { Command } from '../state/commands.ts';
import { library } from '../state/library.svelte.ts';

export const commands: Command[] = [
  { id: 'grid', label: 'Grid', menu: 'View', order: 100, keys: ['G'], run: () => (library.view = 'grid') },
  {
    id: 'single',
    label: 'Single picture',
    menu: 'View',
    order: 101,
    keys: ['E'],
    run: () => (library.view = 'single'),
  },
  {
    id: 'previous',
    label: 'Previous picture',
    keys: ['ArrowLeft'],
    run: () => library.goTo(library.index - 1),
  },
  { id: 'next', label: 'Next picture', keys: ['ArrowRight'], run: () => library.goTo(library.index + 1) },
];
