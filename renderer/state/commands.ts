// Menus and keys as data. Each view's folder lists what it offers in a `commands.ts` of its own.
import { hasWaitingKeys, keysHandled } from './key-queue.ts';
import { library } from './library.svelte.ts';
import { attempt } from './notices.svelte.ts';
import { session } from './session.svelte.ts';

export const MENUS = ['File', 'Edit', 'Picture', 'Describe', 'View', 'Help'] as const;

export interface Command {
  id: string;
  label: string;
  /** Left out for a command that has only keys. */
  menu?: (typeof MENUS)[number];
  /** Its place in the menu. A line parts each hundred from the next. */
  order?: number;
  /** Such as `P`, `ArrowLeft`, `Mod+Shift+Z` or `Space`, where Mod is Ctrl, or ⌘ on a Mac. */
  keys?: string[];
  /** Offered also while no collection is open. */
  always?: boolean;
  /** For one that joins the key queue itself, or takes the focus for the keys that follow. */
  isImmediate?: boolean;
  enabled?(): boolean;
  /** For a switch: whether it is on. */
  checked?(): boolean;
  run(): unknown;
}

let registered: Command[] = [];

export function registerCommands(commands: Command[]): void {
  registered = commands.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

export const allCommands = (): Command[] => registered;

/** The Discs view shows no picture, so no key may mark or change one there. */
const needsPictures = ({ menu }: Command): boolean =>
  menu === undefined || menu === 'Picture' || menu === 'Describe';

export function isEnabled(command: Command): boolean {
  if (session.isChanging || (library.view === 'discs' && needsPictures(command))) return false;
  return Boolean(command.always || session.info?.collection) && (command.enabled?.() ?? true);
}

export async function runCommand(id: string): Promise<void> {
  const command = allCommands().find((each) => each.id === id);
  if (!command) return;
  if (!session.info) await session.firstInfo;
  // Earlier keys may be about to change the selection or the current picture.
  if (hasWaitingKeys() && !command.isImmediate && !command.always) await keysHandled();
  if (isEnabled(command)) await attempt(() => command.run());
}
