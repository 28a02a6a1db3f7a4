import { EventEmitter } from 'node:events';
import { Deserializer, Serializer } from 'node:v8';

/** As between processes. Unlike `structuredClone`, it refuses an array in shared memory, as a basin's are. */
function carried(value) {
  const writer = new Serializer();
  writer.writeHeader();
  writer.writeValue(value);
  const reader = new Deserializer(writer.releaseBuffer());
  reader.readHeader();
  return reader.readValue();
}

/** As much of the `electron` module as the adapter uses, behaving as its documentation says. */
export function electronStandIn(userData, { isFirst = true } = {}) {
  const handlers = new Map();
  const state = { window: null, page: null, menu: null, schemes: [], protocols: new Map(), answers: [], quits: 0 };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel, ...words) {
      const event = { senderFrame: state.sender ?? state.window.webContents.mainFrame };
      return carried(await handlers.get(channel)(event, ...carried(words)));
    },
  });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      send: (channel, message) => ipcRenderer.emit(channel, {}, carried(message)),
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
      requestSingleInstanceLock(data) {
        state.handedOver = carried(data);
        return isFirst;
      },
      quit: () => state.quits++,
    }),
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    contextBridge: { exposeInMainWorld: (name, api) => (state.page = { [name]: api }) },
    webUtils: { getPathForFile: (file) => file.path ?? '' },
    nativeTheme: {},
    session: {
      defaultSession: {
        setPermissionRequestHandler: (handler) => (state.askPermission = handler),
        setPermissionCheckHandler() {},
        webRequest: { onBeforeRequest: (handler) => (state.beforeRequest = handler) },
      },
    },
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
