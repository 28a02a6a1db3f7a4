import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { installed } from '../workers/installation.ts';

/** The renderer's bundle, as both hosts serve it. */

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Svelte writes style attributes, which can run no code and, under this policy, fetch nothing.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SECURITY_HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.webp', 'image/webp'],
  ['.woff', 'font/woff'],
  ['.woff2', 'font/woff2'],
]);

/** Plain names only, so that no path leads out of the bundle. */
const BUNDLED_PATH = /^(\w[\w.-]*\/)*\w[\w.-]*$/;

export interface BundledFile {
  type: string;
  body: Buffer<ArrayBuffer>;
}

export async function bundledFile(part: 'renderer' | 'bridges', path: string): Promise<BundledFile | undefined> {
  const type = TYPES.get(extname(path));
  if (!type || !BUNDLED_PATH.test(path)) return undefined;
  const body = await readFile(join(installed(`dist/${part}`), path)).catch(() => undefined);
  return body && { type, body };
}
