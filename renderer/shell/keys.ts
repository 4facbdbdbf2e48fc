import { allCommands, isEnabled, runCommand } from '../state/commands.ts';
import { openDialogs } from '../state/dialogs.svelte.ts';

function spell({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // Shift is part of a character such as "?", and not named beside it.
  const namesShift = shiftKey && /^[a-z]/i.test(key);
  return [
    (ctrlKey || metaKey) && 'Mod',
    altKey && 'Alt',
    namesShift && 'Shift',
    key.length === 1 ? key.toUpperCase() : key,
  ]
    .filter(Boolean)
    .join('+');
}

export function handleKey(event: KeyboardEvent): void {
  const typing =
    event.target instanceof Element && event.target.closest('input, textarea, select, [role="menu"]');
  if (typing || event.defaultPrevented || openDialogs().length > 0) return;
  const command = allCommands().find((each) => each.keys?.includes(spell(event)) && isEnabled(each));
  if (!command) return;
  event.preventDefault();
  void runCommand(command.id);
}
