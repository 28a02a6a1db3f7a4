import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { Desktop } from './desktop.ts';
import { registerScheme } from './window.ts';

/** Windows and Linux name a double-clicked file on the command line, among switches of Chromium's own. */
function fileIn(commandLine: string[], folder: string): string | undefined {
  const path = commandLine.slice(1).findLast((word) => !word.startsWith('-') && /\.(thalweg|json)$/i.test(word));
  return path && resolve(folder, path);
}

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
  if (!app.requestSingleInstanceLock()) return app.quit();
  registerScheme();
  const desktop = launch().catch((error: Error) => {
    dialog.showErrorBox('Thalweg cannot start', error.message);
    app.exit(1);
  });
  const bringForward = (path?: string): void => void desktop.then((started) => started?.bringForward(path));
  app.on('second-instance', (_, commandLine, folder) => bringForward(fileIn(commandLine, folder)));
  // macOS sends this in place of an argument, and may do so before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringForward(path);
  });
  bringForward(fileIn(process.argv, process.cwd()));
}

main();
