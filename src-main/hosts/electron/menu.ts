import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { AppEvent, Command, RecentFile } from '../../../shared/contract.ts';

const SEPARATOR: Item = { type: 'separator' };

interface MenuState {
  recent: RecentFile[];
  hasProject: boolean;
}

/** Items only send events: what each does is the renderer's to decide, as it is in a browser. */
export function showMenu({ recent, hasProject }: MenuState, send: (event: AppEvent) => void): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: Command, accelerator?: string, enabled = hasProject): Item => ({
    id: command,
    label,
    accelerator,
    enabled,
    click: () => send({ type: 'command', command }),
  });
  const recentItems = recent.map(({ path }): Item => ({
    // A single ampersand would mark a shortcut letter.
    label: path.replaceAll('&', '&&'),
    click: () => send({ type: 'open-file', path }),
  }));
  const file: Item[] = [
    item('&New…', 'new', 'CmdOrCtrl+N', true),
    item('&Open…', 'open', 'CmdOrCtrl+O', true),
    { label: 'Open &Recent', submenu: recentItems, enabled: recent.length > 0 },
    SEPARATOR,
    item('&Save', 'save', 'CmdOrCtrl+S'),
    item('Save &As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    item('Import &Model…', 'import-model', 'CmdOrCtrl+Shift+O', true),
    item('Import C&urrents…', 'import-currents'),
    item('&Import Series…', 'import-series', 'CmdOrCtrl+I'),
    item('Export Scenario…', 'export-scenario'),
    item('&Export Results…', 'export-results', 'CmdOrCtrl+E'),
    item('Create Re&port…', 'report', 'CmdOrCtrl+P'),
    SEPARATOR,
    item('&Close Project', 'close', 'CmdOrCtrl+W'),
    ...(isMac ? [] : [{ role: 'quit' } as const]),
  ];
  const edit: Item[] = [
    item('&Undo', 'undo', 'CmdOrCtrl+Z'),
    item('&Redo', 'redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
  const view = (['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role }));
  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    {
      label: '&Run',
      submenu: [
        item('&Run', 'run', 'CmdOrCtrl+Enter'),
        item('&Stop', 'cancel-run', 'CmdOrCtrl+.'),
        SEPARATOR,
        item('S&tudies', 'studies'),
        item('Method &Lab', 'method-lab', undefined, true),
      ],
    },
    isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
