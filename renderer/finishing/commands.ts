import { adjustedScope } from '../adjust/adjusting.svelte.ts';
import { activity } from '../state/activity.svelte.ts';
import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import { drafts } from '../state/drafts.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { attempt, notify } from '../state/notices.svelte.ts';
import { single } from '../state/single.svelte.ts';
import BordersDialog from './BordersDialog.svelte';
import { summarise } from './summary.ts';

const forPicture = { menu: 'Picture', enabled: () => library.current !== undefined } as const;

async function cropBorders(straighten: boolean): Promise<void> {
  drafts.saveAll();
  await library.settle();
  const { borders } = api.viewing;
  activity.cancel = () => attempt(() => call(borders.cancel.$post()));
  const report = await call(borders.$post({ json: { scope: adjustedScope(), straighten } })).finally(
    () => (activity.cancel = null),
  );
  await library.refresh();
  if (report.toLookAt.length > 0) void showDialog(BordersDialog, { report });
  else notify(summarise(report));
}

export const commands: Command[] = [
  {
    ...forPicture,
    id: 'level',
    label: 'Straighten by a line',
    // The Adjust panel has its button.
    menu: undefined,
    run() {
      library.view = 'single';
      single.tool = single.tool === 'level' ? null : 'level';
    },
  },
  { ...forPicture, id: 'crop-borders', label: 'Remove borders', order: 405, run: () => cropBorders(false) },
  {
    ...forPicture,
    id: 'level-borders',
    label: 'Straighten by borders, and remove them',
    order: 406,
    run: () => cropBorders(true),
  },
];
