import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startServer } from '../browser/server.ts';
import { interruption } from './interruption.ts';

/** If there is no browser to open, the printed address is enough. */
function openBrowser(url: string): void {
  const program = { win32: 'explorer.exe', darwin: 'open' }[process.platform as string] ?? 'xdg-open';
  spawn(program, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export async function serve(folder: string, { port, open }: { port?: number; open?: boolean }): Promise<void> {
  const stopped = once(interruption(), 'abort');
  const server = await startServer({ folder, port });
  console.log(`Thalweg is at ${server.url}\nIt opens and saves files in ${server.folder}. Press Ctrl+C to stop it.`);
  if (open) openBrowser(server.url);
  await stopped;
  await server.close();
}
