import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { Delivery, Request } from '../../../shared/contract.ts';
import { refuse } from '../../../shared/problems.ts';
import { safeFileName, writeWhole, type FileContent } from '../../workers/files.ts';
import { withProjectExtension } from '../../project/file-header.ts';

/** The system's file dialogs. The renderer can reach only the files that the user has pointed at. */
export class NativeFiles {
  private readonly window: BrowserWindow;
  private readonly allowed = new Set<string>();
  /** Until there is one, the system chooses where a dialog starts. */
  private lastFolder?: string;

  constructor(window: BrowserWindow) {
    this.window = window;
  }

  allow(path: string): string {
    this.allowed.add(path);
    return path;
  }

  locate(path: string): string {
    if (!this.allowed.has(path)) refuse(path, 'Choose this file with Open or Save As.');
    this.lastFolder = dirname(path);
    return path;
  }

  async pick({ purpose, suggestedName = 'Untitled' }: Request<'files:pick'>): Promise<string | null> {
    const path = await (purpose === 'open'
      ? this.askToOpen()
      : this.askToSave(safeFileName(withProjectExtension(suggestedName))));
    return path === null ? null : this.allow(path);
  }

  async deliver(name: string, content: FileContent): Promise<Delivery> {
    const path = await this.askToSave(name);
    if (path === null) return null;
    await writeWhole(path, content);
    return { deliveredTo: path };
  }

  private async askToOpen(): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.lastFolder,
      properties: ['openFile'],
      filters: [{ name: 'Projects and scenarios', extensions: ['thalweg', 'json'] }],
    });
    return canceled ? null : filePaths[0];
  }

  private async askToSave(name: string): Promise<string | null> {
    const ending = extname(name).toLowerCase();
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.lastFolder ?? '', name),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
      filters: [{ name: `${ending} files`, extensions: [ending.slice(1)] }],
    });
    if (canceled) return null;
    // Linux dialogs do not add the ending, and so have not asked about replacing the file that has it.
    const path = filePath.toLowerCase().endsWith(ending) ? filePath : filePath + ending;
    return path === filePath || !existsSync(path) || (await this.confirmReplacing(path)) ? path : null;
  }

  private async confirmReplacing(path: string): Promise<boolean> {
    const message = `${basename(path)} already exists. Replace it?`;
    const options = { message, buttons: ['Cancel', 'Replace'], defaultId: 0, cancelId: 0 };
    return (await dialog.showMessageBox(this.window, { type: 'warning', ...options })).response === 1;
  }
}
