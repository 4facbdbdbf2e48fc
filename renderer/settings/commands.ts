import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import SettingsDialog from './SettingsDialog.svelte';

export const commands: Command[] = [
  {
    id: 'settings',
    label: 'Settings…',
    menu: 'File',
    order: 600,
    keys: ['Mod+,'],
    run: async () => showDialog(SettingsDialog, { settings: await call(api.collection.settings.$get()) }),
  },
];
