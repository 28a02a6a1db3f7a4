import { httpBridge } from '../http-bridge.ts';

/** The browser host puts this script ahead of the renderer's own. */

function download(url: string): void {
  Object.assign(document.createElement('a'), { href: url, download: '' }).click();
}

Object.assign(window, { thalweg: httpBridge({ base: new URL('.', location.href).href, download }) });
