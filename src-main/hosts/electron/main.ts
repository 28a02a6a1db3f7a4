import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { Desktop } from './desktop.ts';
import { fileIn } from './launch-file.ts';
import { registerScheme } from './window.ts';

async function launch(): Promise<Desktop> {
  await app.whenReady();
  const desktop = new Desktop();
  await desktop.start();
  return desktop;
}

/** Nothing is awaited at the top level: Electron is not ready until this module has finished loading. */
function main(): void {
  const { THALWEG_STATE } = process.env;
  if (THALWEG_STATE) {
    mkdirSync(THALWEG_STATE, { recursive: true });
    app.setPath('userData', resolve(THALWEG_STATE));
  }
  const launched = { file: fileIn(process.argv, process.cwd()) };
  // The file goes to the first instance as data, because Electron does not hand a command line over unchanged.
  if (!app.requestSingleInstanceLock(launched)) return app.quit();
  registerScheme();
  const desktop = launch().catch((error: Error) => {
    dialog.showErrorBox('Thalweg cannot start', error.message);
    app.exit(1);
  });
  const bringForward = (path?: string): void => void desktop.then((started) => started?.bringForward(path));
  app.on('second-instance', (_event, _commandLine, _folder, data) =>
    bringForward((data as typeof launched | null)?.file),
  );
  // macOS sends this in place of an argument, and may do so before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringForward(path);
  });
  bringForward(launched.file);
}

main();
