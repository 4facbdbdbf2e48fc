import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import DeliveriesDialog from './DeliveriesDialog.svelte';

export const commands: Command[] = [
  {
    id: 'deliveries',
    label: 'Deliveries…',
    menu: 'File',
    order: 310,
    run: () => showDialog(DeliveriesDialog, {}),
  },
];
