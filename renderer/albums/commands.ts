import { count } from '../../shared/base/words.ts';
import type { Album } from '../../shared/model/query.ts';
import { actedOnIds } from '../library/actions.ts';
import { layout } from '../library/layout.svelte.ts';
import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import { library } from '../state/library.svelte.ts';
import AlbumDialog from './AlbumDialog.svelte';
import { albums } from './albums.svelte.ts';
import NameDialog from './NameDialog.svelte';

/** The album that was last added to. */
let lastName = '';

async function namesOf(wanted: Album['kind']): Promise<string[]> {
  await albums.load();
  return albums.all.filter(({ kind }) => kind === wanted).map(({ name }) => name);
}

async function addToAlbum(): Promise<void> {
  const [scope, known] = [{ ids: actedOnIds() }, await namesOf('album')];
  await showDialog(NameDialog, {
    title: `Add ${count(scope.ids.length, 'picture')} to an album`,
    verb: 'Add',
    hint: 'A new name makes a new album. A picture can be in any number of them.',
    known,
    suggested: known.includes(lastName) ? lastName : '',
    async save(name) {
      const { added } = await call(api.albums.add.$post({ json: { name, scope } }));
      lastName = name.trim();
      layout.news = `Added ${count(added, 'picture')} to ${lastName}`;
    },
  });
  await library.refresh();
}

async function removeFromAlbum(): Promise<void> {
  const scope = { ids: actedOnIds() };
  await albums.load();
  const name = albums.all.find(({ id }) => id === library.query.albumId)?.name ?? '';
  const { removed } = await call(api.albums.remove.$post({ json: { name, scope } }));
  layout.news = `Took ${count(removed, 'picture')} out of ${name}`;
  await library.refresh();
}

async function saveSearch(): Promise<void> {
  const { query } = library;
  await showDialog(NameDialog, {
    title: 'Save the search',
    verb: 'Save',
    hint: 'It keeps the words, disc, filters and order, and finds its pictures afresh each time. It replaces a saved search of the same name.',
    known: await namesOf('search'),
    suggested: '',
    save: (name) => call(api.albums['save-search'].$post({ json: { name, query } })),
  });
  await library.refresh();
}

export const commands: Command[] = [
  {
    id: 'add-to-album',
    label: 'Add to an album…',
    menu: 'Picture',
    order: 600,
    keys: ['B'],
    enabled: () => library.current !== undefined,
    run: addToAlbum,
  },
  {
    id: 'remove-from-album',
    label: 'Take out of this album',
    menu: 'Picture',
    order: 601,
    keys: ['Shift+B'],
    enabled: () => library.current !== undefined && library.query.albumId !== undefined,
    run: removeFromAlbum,
  },
  {
    id: 'save-search',
    label: 'Save the search…',
    menu: 'Edit',
    order: 910,
    enabled: () => library.isFiltered || library.query.discId !== undefined,
    run: saveSearch,
  },
  {
    id: 'edit-album',
    label: 'Rename or delete this album or search…',
    menu: 'Edit',
    order: 911,
    enabled: () => albums.current !== undefined,
    run: () =>
      albums.current && showDialog(AlbumDialog, { album: albums.current }).then(() => library.refresh()),
  },
];
