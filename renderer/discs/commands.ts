import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { session } from '../state/session.svelte.ts';
import SaveFileDialog from '../widgets/SaveFileDialog.svelte';
import { showDisc } from './open.ts';

const discInView = (): number | undefined => library.query.discId ?? library.current?.discId;

export const commands: Command[] = [
  { id: 'discs', label: 'Discs', menu: 'View', order: 9, keys: ['L'], run: () => (library.view = 'discs') },
  {
    id: 'disc-details',
    label: 'Its disc’s details and problems…',
    menu: 'Picture',
    order: 710,
    enabled: () => discInView() !== undefined,
    run: () => showDisc(discInView() as number),
  },
  {
    id: 'disc-sheet',
    label: 'Save the list of discs as a spreadsheet…',
    menu: 'File',
    order: 450,
    run: () =>
      showDialog(SaveFileDialog, {
        title: 'Save the list of discs',
        hint: 'Each disc gets a row, with its figures and problems. End the name with .xlsx or .csv.',
        file: `${session.info?.collection?.folder} discs.xlsx`,
        save: (json) => call(api.discs.spreadsheet.$post({ json })),
      }),
  },
];
