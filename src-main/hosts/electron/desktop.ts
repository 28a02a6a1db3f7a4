import { app as electron, dialog, ipcMain, nativeTheme, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import type { AppEvent } from '../../../shared/contract.ts';
import { failure, type Outcome } from '../../../shared/problems.ts';
import { App } from '../../app/app.ts';
import type { Host } from '../../app/host.ts';
import { CHANNELS } from './channels.ts';
import { showMenu } from './menu.ts';
import { NativeFiles } from './native-files.ts';
import { createWindow, PAGE_URL } from './window.ts';

/** After these calls the menu or the theme may have to change. */
const REFRESHING_CALL = /^(project|recovery|settings):/;

/** Joins the app to its one window. */
export class Desktop {
  private readonly window: BrowserWindow = createWindow();
  private readonly files = new NativeFiles(this.window);
  private readonly app: App;
  private pageAnswers = false;
  private isClosing = false;

  constructor() {
    const { files, window } = this;
    const host: Host = {
      stateFolder: electron.getPath('userData'),
      locate: (path) => files.locate(path),
      pick: (request) => files.pick(request),
      deliver: (name, content) => files.deliver(name, content),
      quit: () => void this.finish(),
    };
    this.app = new App(host, (event) => this.send(event));
    ipcMain.handle(CHANNELS.call, (event, name: unknown, request: unknown) => this.call(event, name, request));
    ipcMain.handle(CHANNELS.drop, (event, path: unknown, discard: unknown) => {
      if (this.isOurPage(event) && typeof path === 'string') files.allow(path);
      return this.call(event, 'project:open', { path, discard });
    });
    window.on('close', (event) => {
      event.preventDefault();
      this.askToClose();
    });
    window.on('unresponsive', () => (this.pageAnswers = false));
    window.on('responsive', () => (this.pageAnswers = true));
    window.webContents.on('render-process-gone', () => void this.offerReload());
  }

  async start(): Promise<void> {
    await this.refresh();
    await this.window.loadURL(PAGE_URL);
  }

  /** For a second launch, or a double click on a file. */
  bringForward(path?: string): void {
    if (this.isClosing) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    if (path !== undefined) this.send({ type: 'open-file', path: this.files.allow(path) });
  }

  private isOurPage({ senderFrame }: IpcMainInvokeEvent): boolean {
    return senderFrame === this.window.webContents.mainFrame && senderFrame.url.startsWith(PAGE_URL);
  }

  private async call(event: IpcMainInvokeEvent, name: unknown, request: unknown): Promise<Outcome<unknown>> {
    if (!this.isOurPage(event)) return failure('Only the page of Thalweg may call it.');
    const outcome = await this.app.call(name, request);
    if (typeof name === 'string' && REFRESHING_CALL.test(name)) await this.refresh();
    this.pageAnswers = true;
    return outcome;
  }

  private send(event: AppEvent): void {
    if (this.window.isDestroyed()) return;
    if (event.type === 'project') this.window.setDocumentEdited(event.project?.dirty ?? false);
    this.window.webContents.send(CHANNELS.event, event);
  }

  private async refresh(): Promise<void> {
    const state = await this.app.call('app:state', {});
    if (!state.ok) return;
    const { recent, recoveries, settings, project } = state.value;
    for (const { path } of [...recent, ...recoveries]) if (path !== null) this.files.allow(path);
    nativeTheme.themeSource = settings.theme;
    showMenu({ recent, hasProject: project !== null }, (event) => this.send(event));
  }

  /**
   * The renderer asks about unsaved work, which may include an edit that it has not yet sent.
   * If it cannot answer, the window closes all the same and the work is kept for recovery.
   */
  private askToClose(): void {
    if (this.pageAnswers && this.app.status()) this.send({ type: 'command', command: 'quit' });
    else void this.finish();
  }

  private async finish(): Promise<void> {
    if (this.isClosing) return;
    this.isClosing = true;
    // The window must close even if the disk has failed.
    await this.app.dispose().catch(console.error);
    this.window.destroy();
    electron.quit();
  }

  private async offerReload(): Promise<void> {
    this.pageAnswers = false;
    if (this.isClosing) return;
    const message = 'The window stopped working. Your project and its unsaved edits are safe.';
    const options = { message, buttons: ['Reload', 'Quit'], cancelId: 1 };
    const { response } = await dialog.showMessageBox(this.window, { type: 'error', ...options });
    if (response === 0) this.window.webContents.reload();
    else await this.finish();
  }
}
