import type { Command } from '../state/commands.ts';
import type { Viewport } from './viewport.svelte.ts';

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

/** The keys of a viewport, for as long as it `isShown`. */
export function zoomCommands(viewport: Viewport, isShown: () => boolean): Command[] {
  const inMenu = { menu: 'View', enabled: isShown } as const;
  return [
    { ...inMenu, id: 'zoom', label: 'Fit or 100 %', order: 300, keys: ['Z'], run: () => viewport.toggle() },
    {
      ...inMenu,
      id: 'zoom-in',
      label: 'Zoom in',
      order: 301,
      keys: ['+', '='],
      run: () => viewport.step('in'),
    },
    {
      ...inMenu,
      id: 'zoom-out',
      label: 'Zoom out',
      order: 302,
      keys: ['-'],
      run: () => viewport.step('out'),
    },
    ...Object.entries(DIRECTIONS).map(([name, [x, y]]) => ({
      id: `pan-${name.toLowerCase()}`,
      label: `Pan ${name.toLowerCase()} when zoomed in`,
      // Ahead of the same keys' use for selecting.
      order: -1,
      keys: [`Shift+Arrow${name}`],
      enabled: () => isShown() && !viewport.isFitted,
      run: () => viewport.look(x, y),
    })),
  ];
}
