import { BrowserWindow, nativeTheme, protocol, session } from 'electron';
import { installed } from '../../workers/installation.ts';
import { bundledFile, SECURITY_HEADERS } from '../renderer-files.ts';

const SCHEME = 'thalweg';
export const PAGE_URL = `${SCHEME}://app/`;

const OUTSIDE = /^(https?|wss?|ftp|file):/;

/** The page has a scheme of its own, because a `file:` page may read other files. Call this before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

async function servePage({ url }: Request): Promise<Response> {
  const file = url.startsWith(PAGE_URL) && (await bundledFile('renderer', url.slice(PAGE_URL.length) || 'index.html'));
  if (!file) return new Response(null, { status: 404 });
  return new Response(file.body, { headers: { ...SECURITY_HEADERS, 'content-type': file.type } });
}

/** A window that can show the renderer and nothing else. The caller loads `PAGE_URL`. */
export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, servePage);
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_, permission, reply) => reply(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  // A second wall behind the content security policy.
  session.defaultSession.webRequest.onBeforeRequest(({ url }, reply) => reply({ cancel: OUTSIDE.test(url) }));
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    icon: installed('resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181d' : '#ffffff',
    webPreferences: {
      preload: installed('dist/bridges/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spelling checker downloads its dictionaries.
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}
