import { textOf } from '../../shared/model/text-fields.ts';
import { actedOnIds, actsOnSelection } from '../library/actions.ts';
import { focusField, previousPicture } from '../library/inspector/captioning.ts';
import { panels } from '../library/panels.svelte.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import { drafts } from '../state/drafts.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { prefer, preferences } from '../state/preferences.svelte.ts';
import { single } from '../state/single.svelte.ts';
import { choosePath } from '../widgets/choose-path.ts';
import { applyBulkEdit } from './bulk-edit.svelte.ts';
import CustomFieldsDialog from './CustomFieldsDialog.svelte';
import DuplicatesDialog from './DuplicatesDialog.svelte';
import KeywordsDialog from './KeywordsDialog.svelte';
import MatchFolderDialog from './MatchFolderDialog.svelte';
import NumberDialog from './NumberDialog.svelte';
import ReplaceDialog from './ReplaceDialog.svelte';
import { textFields } from './text-fields.ts';
import UnsavedDialog from './UnsavedDialog.svelte';

const hasPicture = (): boolean => library.current !== undefined;

function typeTitle(): void {
  panels.inspector.show();
  if (library.view !== 'grid') single.open('info');
  prefer({ folded: preferences.folded.filter((title) => title !== 'Description') });
  focusField('title');
}

/** An identifier is one picture's alone, and what a picture already says stays. */
async function copyPrevious(): Promise<void> {
  const [id] = actedOnIds();
  const previous = previousPicture();
  if (!previous) return;
  const texts = textFields()
    .filter(([field]) => field !== 'identifier')
    .map(([field]) => ({ id, field, text: textOf(previous, field) }));
  await applyBulkEdit('Fill from the previous picture', {
    scope: { ids: [id] },
    edit: { kind: 'fill', texts, onlyEmpty: true },
  });
}

async function matchFolder(): Promise<void> {
  const folder = await choosePath({ title: 'Choose a folder of JPEG files', kind: 'folder' });
  if (folder) await showDialog(MatchFolderDialog, { folder });
}

/** The field handles these keys itself. They are listed here for the table of shortcuts. */
const inField = (id: string, label: string, keys: string[]): Command => ({
  id,
  label,
  keys,
  enabled: () => false,
  run: () => undefined,
});

const menu = (entries: Omit<Command, 'menu'>[]): Command[] =>
  entries.map((entry) => ({ ...entry, menu: 'Describe' }));

export const commands: Command[] = [
  ...menu([
    {
      id: 'type-title',
      label: 'Type the title',
      order: 100,
      keys: ['T'],
      enabled: hasPicture,
      isImmediate: true,
      run: typeTitle,
    },
    {
      id: 'copy-previous',
      label: 'Fill empty fields from the previous picture',
      order: 101,
      keys: ['Shift+D'],
      enabled: () => !actsOnSelection() && previousPicture() !== undefined,
      run: copyPrevious,
    },
    {
      id: 'number',
      label: 'Number from a pattern…',
      order: 102,
      keys: ['Shift+N'],
      enabled: hasPicture,
      run: () => showDialog(NumberDialog, { ids: actedOnIds() }),
    },
    {
      id: 'replace',
      label: 'Find and replace…',
      order: 103,
      keys: ['Mod+Shift+F'],
      enabled: hasPicture,
      run: () => showDialog(ReplaceDialog, {}),
    },
    {
      id: 'keywords',
      label: 'Add or remove keywords…',
      order: 200,
      keys: ['K', 'Mod+K'],
      enabled: hasPicture,
      run: () => showDialog(KeywordsDialog, { ids: actedOnIds() }),
    },
    {
      id: 'keyword-list',
      label: 'Keyword list…',
      order: 201,
      keys: ['Shift+K'],
      run: () => showDialog(KeywordsDialog, {}),
    },
    {
      id: 'duplicates',
      label: 'Find slides scanned twice…',
      order: 300,
      run: () => showDialog(DuplicatesDialog, {}),
    },
    { id: 'match-folder', label: 'Match a folder of old JPEGs…', order: 301, run: matchFolder },
    {
      id: 'custom-fields',
      label: 'Fields of this collection…',
      order: 400,
      run: () => showDialog(CustomFieldsDialog, {}),
    },
    {
      id: 'unsaved',
      label: 'Unsaved changes…',
      order: 401,
      enabled: () => drafts.open.some(({ needsAttention }) => needsAttention),
      run: () => showDialog(UnsavedDialog, {}),
    },
  ]),
  inField('caption-next', 'In a field: save, and go to the next picture', ['PageDown', 'Alt+ArrowDown']),
  inField('caption-previous', 'In a field: save, and go to the previous picture', ['PageUp', 'Alt+ArrowUp']),
  inField('caption-copy', 'In a field: copy from the previous picture', ['Mod+D', "Mod+'"]),
];
