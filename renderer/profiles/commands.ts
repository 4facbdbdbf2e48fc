import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import ProfileDialog from './ProfileDialog.svelte';

export const commands: Command[] = [
  {
    id: 'save-profile',
    label: 'Save a colour profile…',
    menu: 'File',
    order: 550,
    always: true,
    run: () => showDialog(ProfileDialog, {}),
  },
];
