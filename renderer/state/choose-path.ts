import type { PathRequest } from '../../main/api/workstation.ts';
import PathDialog from '../widgets/PathDialog.svelte';
import { api, call } from './api.ts';
import { showDialog } from './dialogs.svelte.ts';
import { session } from './session.svelte.ts';

/** The system's dialog where the host has one, else the page's own. Null if the user cancels. */
export async function choosePath(request: PathRequest): Promise<string | null> {
  if (session.info?.nativeDialogs) return (await call(api.system.choose.$post({ json: request }))).path;
  return (await showDialog(PathDialog, request)) ?? null;
}
