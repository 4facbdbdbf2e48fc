import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { InspectionSession } from './inspection-session.svelte.ts';
import InspectionView from './InspectionView.svelte';
import SamplesDialog from './SamplesDialog.svelte';

/** Often not the operator of the settings, and so remembered while the window is open. */
let lastInspector = '';

async function inspect(): Promise<void> {
  // The list of discs can come later than the pictures.
  await library.settle();
  const { samples, operator } = await call(api.review.samples.$get());
  const choice = await showDialog(SamplesDialog, { samples, operator: lastInspector || operator });
  if (!choice) return;
  const { id, subject, inspector } = choice;
  lastInspector = inspector;
  await showDialog(InspectionView, { subject, run: await InspectionSession.open(id, inspector) });
  await library.refresh();
}

export const commands: Command[] = [
  {
    id: 'inspect',
    label: 'Inspect a sample…',
    menu: 'Picture',
    order: 700,
    keys: ['I'],
    enabled: () => Boolean(library.total) || library.facets.discs.some(({ pictures }) => pictures > 0),
    run: inspect,
  },
];
