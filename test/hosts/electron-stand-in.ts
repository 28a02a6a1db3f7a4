import { EventEmitter } from 'node:events';

/** As much of the `electron` module as the adapter uses, behaving as its documentation says. */
export function electronStandIn(userData) {
  const handlers = new Map();
  const state = { window: null, page: null, menu: null, schemes: [], protocols: new Map(), answers: [], quits: 0 };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel, ...words) {
      const event = { senderFrame: state.sender ?? state.window.webContents.mainFrame };
      return structuredClone(await handlers.get(channel)(event, ...structuredClone(words)));
    },
  });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      send: (channel, message) => ipcRenderer.emit(channel, {}, structuredClone(message)),
      setWindowOpenHandler: (handler) => (state.openWindow = handler),
    });
    constructor(options) {
      super();
      this.options = options;
      state.window = this;
    }
    loadURL = async (url) => void (this.webContents.mainFrame.url = url);
    close = () => this.emit('close', { preventDefault() {} });
    destroy = () => (this.destroyed = true);
    isDestroyed = () => this.destroyed;
    isMinimized = () => false;
    focus() {}
    setDocumentEdited() {}
  }

  const module = {
    BrowserWindow,
    ipcRenderer,
    app: Object.assign(new EventEmitter(), {
      getPath: () => userData,
      setPath() {},
      whenReady: async () => {},
      requestSingleInstanceLock: () => true,
      quit: () => state.quits++,
    }),
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    contextBridge: { exposeInMainWorld: (name, api) => (state.page = { [name]: api }) },
    webUtils: { getPathForFile: (file) => file.path ?? '' },
    nativeTheme: {},
    session: { defaultSession: { setPermissionRequestHandler() {}, setPermissionCheckHandler() {} } },
    protocol: {
      registerSchemesAsPrivileged: (schemes) => state.schemes.push(...schemes),
      handle: (scheme, handler) => state.protocols.set(scheme, handler),
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (state.menu = menu) },
    dialog: {
      async showOpenDialog() {
        const path = state.answers.shift();
        return { canceled: !path, filePaths: path ? [path] : [] };
      },
      async showSaveDialog() {
        const path = state.answers.shift();
        return { canceled: !path, filePath: path ?? '' };
      },
      showMessageBox: async () => ({ response: state.answers.shift() }),
    },
  };
  return { module, state };
}
