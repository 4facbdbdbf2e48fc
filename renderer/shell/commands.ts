import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import KeysDialog from './KeysDialog.svelte';

export const commands: Command[] = [
  {
    id: 'keys',
    label: 'Keyboard shortcuts',
    menu: 'Help',
    order: 100,
    keys: ['?'],
    always: true,
    run: () => showDialog(KeysDialog, {}),
  },
];
