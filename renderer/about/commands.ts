import { api, call } from '../state/api.ts';
import type { Command } from '../state/commands.ts';
import { showDialog } from '../state/dialogs.svelte.ts';
import AboutDialog from './AboutDialog.svelte';

async function showAbout(): Promise<void> {
  const about = await call(api.system.about.$get());
  const licences = await (await fetch('/licences.json')).json();
  await showDialog(AboutDialog, { about, licences });
}

export const commands: Command[] = [
  { id: 'about', label: 'About Pacvault', menu: 'Help', order: 900, always: true, run: showAbout },
];
