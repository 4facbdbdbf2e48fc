import { tick } from 'svelte';
import { count } from '../../shared/base/words.ts';
import type { Flag } from '../../shared/model/picture.ts';
import type { Command } from '../state/commands.ts';
import { hasWaitingKeys } from '../state/key-queue.ts';
import { library, type View } from '../state/library.svelte.ts';
import { prefer, preferences, THUMBNAIL_SIZES } from '../state/preferences.svelte.ts';
import { mark, move, selectAll, selectNone, show, toggleSelected, travel } from './actions.ts';
import { layout } from './layout.svelte.ts';
import { panels } from './panels.svelte.ts';

const hasPictures = (): boolean => Boolean(library.total) && !library.problem;
const inGrid = (): boolean => hasPictures() && library.view === 'grid';

const history = (direction: 'undo' | 'redo', name: string, order: number, keys: string[]): Command => ({
  id: direction,
  get label() {
    const edit = library.edits[direction];
    return edit ? `${name} ${edit[0].toLowerCase()}${edit.slice(1)}` : name;
  },
  menu: 'Edit',
  order,
  keys,
  enabled: () => library.edits[direction] !== null || library.saving > 0 || hasWaitingKeys(),
  run: () => travel(direction, (news) => (layout.news = news)),
});

const view = (id: View, label: string, order: number, keys: string[]): Command => ({
  id,
  label,
  menu: 'View',
  order,
  keys,
  enabled: () => id === 'grid' || hasPictures(),
  run: () => show(id),
});

const flag = (value: Flag, label: string, order: number, key: string): Command => ({
  id: `flag-${value}`,
  label,
  menu: 'Picture',
  order,
  keys: [key],
  enabled: hasPictures,
  run: () => mark({ flag: value }),
});

const stars = [0, 1, 2, 3, 4, 5].map((rating): Command => ({
  id: `stars-${rating}`,
  label: rating === 0 ? 'No stars' : count(rating, 'star'),
  menu: 'Picture',
  order: 20 + rating,
  keys: [String(rating)],
  enabled: hasPictures,
  run: () => mark({ rating }),
}));

const resize = (id: string, label: string, order: number, keys: string[], steps: number): Command => ({
  id,
  label,
  menu: 'View',
  order,
  keys,
  enabled: inGrid,
  run() {
    const { min, max, step } = THUMBNAIL_SIZES;
    // The nearest size that gives a column fewer or more.
    const size = layout.width / (layout.columns - steps / 2);
    const snapped = (steps > 0 ? Math.floor(size / step) + 1 : Math.ceil(size / step) - 1) * step;
    prefer({ thumbnailSize: Math.max(min, Math.min(max, snapped)) });
  },
});

const byRow = (index: number, direction: 1 | -1): number => layout.cells?.across(index, direction) ?? index;

const MOVES: [
  id: string,
  label: string,
  key: string,
  to: (index: number) => number,
  enabled: () => boolean,
][] = [
  ['previous', 'Previous picture', 'ArrowLeft', (index) => index - 1, hasPictures],
  ['next', 'Next picture', 'ArrowRight', (index) => index + 1, hasPictures],
  ['up', 'Up or down a row', 'ArrowUp', (index) => byRow(index, -1), inGrid],
  ['down', 'Up or down a row', 'ArrowDown', (index) => byRow(index, 1), inGrid],
  ['page-up', 'Up or down a screen', 'PageUp', (index) => index - layout.columns * layout.rows, inGrid],
  ['page-down', 'Up or down a screen', 'PageDown', (index) => index + layout.columns * layout.rows, inGrid],
  ['first', 'First picture', 'Home', () => 0, hasPictures],
  ['last', 'Last picture', 'End', () => Infinity, hasPictures],
];

const moves = MOVES.map(([id, label, key, to, enabled]): Command => ({
  id,
  label,
  keys: [key],
  enabled,
  run: () => move(to, library.view === 'grid' ? 'drop' : 'keep'),
}));

const selectingMoves = (modifier: string, label: string, selection: 'extend' | 'keep'): Command[] =>
  MOVES.filter(([, , key]) => !key.startsWith('Page')).map(([id, , key, to]) => ({
    id: `${id}-${selection}`,
    label,
    keys: [`${modifier}+${key}`],
    enabled: inGrid,
    run: () => move(to, selection),
  }));

const panel = (name: keyof typeof panels, label: string, order: number, key: string): Command => ({
  id: `show-${name}`,
  label,
  menu: 'View',
  order,
  keys: [key],
  checked: () => panels[name].isShown,
  run: () => panels[name].show(!panels[name].isShown),
});

async function search(): Promise<void> {
  library.view = 'grid';
  panels.sidebar.show();
  await tick();
  const box = document.querySelector<HTMLInputElement>('#search');
  box?.focus();
  box?.select();
}

const listed: Command[] = [
  history('undo', 'Undo', 100, ['Mod+Z']),
  history('redo', 'Redo', 101, ['Mod+Shift+Z', 'Mod+Y']),
  {
    id: 'select-all',
    label: 'Select all',
    menu: 'Edit',
    order: 200,
    keys: ['Mod+A'],
    enabled: hasPictures,
    run: selectAll,
  },
  {
    id: 'select-none',
    label: 'Select none',
    menu: 'Edit',
    order: 201,
    keys: ['Mod+D'],
    enabled: hasPictures,
    run: selectNone,
  },
  { id: 'search', label: 'Search', menu: 'Edit', order: 900, keys: ['Mod+F', '/'], run: search },
  flag('picked', 'Pick', 10, 'P'),
  flag('rejected', 'Reject', 11, 'X'),
  flag('none', 'Clear the flag', 12, 'U'),
  ...stars,
  {
    id: 'advance',
    label: 'Advance after marking',
    menu: 'Edit',
    order: 890,
    keys: ['Shift+A'],
    checked: () => preferences.advance,
    run: () => prefer({ advance: !preferences.advance }),
  },
  view('grid', 'Grid', 10, ['G']),
  view('single', 'Single picture', 11, ['E']),
  view('compare', 'Compare', 12, ['C']),
  panel('sidebar', 'Left panel', 800, 'F7'),
  panel('inspector', 'Right panel', 801, 'F8'),
  resize('larger-thumbnails', 'Larger thumbnails', 900, ['+', '='], 1),
  resize('smaller-thumbnails', 'Smaller thumbnails', 901, ['-'], -1),
  ...moves,
  ...selectingMoves('Shift', 'Extend the selection', 'extend'),
  ...selectingMoves('Mod', 'Move only', 'keep'),
  {
    id: 'toggle-selected',
    label: 'Select or deselect',
    keys: ['Space'],
    enabled: inGrid,
    run: () => toggleSelected(),
  },
  {
    id: 'open-picture',
    label: 'Open the picture',
    keys: ['Enter'],
    enabled: inGrid,
    run: () => show('single'),
  },
];

// A copy would lose the labels' getters.
export const commands = listed.map((command) => Object.assign(command, { isImmediate: true }));
