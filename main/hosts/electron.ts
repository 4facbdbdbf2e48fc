// The desktop host: the same API on a private scheme, with no port.
import { app, BrowserWindow, dialog, protocol, session } from 'electron';
import { explain } from '../../shared/errors.ts';
import { createHandler } from '../api/app.ts';
import { type PathRequest, Workstation } from '../api/workstation.ts';

const SCHEME = 'pacvault';
const HOME = `${SCHEME}://app/`;

async function choosePath({ title, kind, start }: PathRequest): Promise<string | null> {
  if (kind === 'save') return (await dialog.showSaveDialog({ title, defaultPath: start })).filePath || null;
  const { filePaths } = await dialog.showOpenDialog({
    title,
    defaultPath: start,
    properties: kind === 'file' ? ['openFile'] : ['openDirectory', 'createDirectory'],
  });
  return filePaths[0] ?? null;
}

async function start(): Promise<void> {
  const station = new Workstation({ kind: 'electron', choosePath });
  const collection = app.commandLine.getSwitchValue('collection');
  if (collection) station.open(collection, { create: true });
  protocol.handle(SCHEME, createHandler(station));
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  app.on('second-instance', () => window.focus());
  await window.loadURL(HOME);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
]);
app.on('window-all-closed', () => app.quit());
if (app.requestSingleInstanceLock()) {
  // Not awaited at the top level: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Pacvault could not start', explain(error));
      app.exit(1);
    });
} else {
  app.quit();
}
