import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ARGS = ['--disable-gpu', '--disable-quic'];

/** The browser in THALWEG_BROWSER, else one on PATH, else the one in an npm package (Linux) or the system's own. */
export async function browserLaunchOptions() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.THALWEG_BROWSER ?? onPath.find((path) => existsSync(path));
  if (executablePath) return { executablePath, args: ARGS };
  if (process.platform !== 'linux') return { channel: process.platform === 'win32' ? 'msedge' : 'chrome', args: ARGS };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args: ARGS };
}
