import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { AppEvent } from '../../../shared/contract.ts';
import { refuse } from '../../../shared/problems.ts';
import { isObject } from '../../../shared/scenario/names.ts';
import { App } from '../../app/app.ts';
import type { Host } from '../../app/host.ts';
import { bundledFile, SECURITY_HEADERS } from '../renderer-files.ts';
import { Downloads } from './downloads.ts';
import { admit } from './guard.ts';
import { ServedFolder } from './served-folder.ts';
import { stateFolderFor } from './state-folder.ts';
import { decode, encode, LARGEST_MESSAGE } from './wire.ts';

const BRIDGE_TAG = '<script src="bridge.js"></script>';

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
}

const eventLine = (event: AppEvent): string => `${JSON.stringify(event)}\n`;

/** Answers the requests that the guard has admitted. */
class Routes {
  readonly app: App;
  private readonly pages = new Set<ServerResponse>();
  private readonly downloads = new Downloads();

  constructor(folder: ServedFolder, stateFolder: string) {
    const host: Host = {
      stateFolder,
      locate: (path) => folder.locate(path),
      list: (path) => folder.list(path),
      deliver: async (name, content) => ({ deliveredTo: name, download: this.downloads.add(name, content) }),
    };
    this.app = new App(host, (event) => this.pages.forEach((page) => page.write(eventLine(event))));
  }

  async respond(target: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path, query] = target.split('?');
    if (request.method === 'POST' && path === 'call') return this.call(request, response);
    if (request.method !== 'GET') return answer(response, 405, 'That method is not used here.');
    if (path === 'events') return this.subscribe(response, query === 'again');
    if (path.startsWith('downloads/') && (await this.downloads.send(path.slice('downloads/'.length), response))) return;
    const file = await bundledFile(path === 'bridge.js' ? 'bridges' : 'renderer', path || 'index.html');
    if (!file) return answer(response, 404, 'There is nothing at this address.');
    const isPage = file.type.startsWith('text/html');
    response.writeHead(200, { 'content-type': file.type });
    response.end(isPage ? file.body.toString().replace('</head>', `${BRIDGE_TAG}</head>`) : file.body);
  }

  private async call(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers['content-length']) <= LARGEST_MESSAGE)) {
      return answer(response, 413, `A call must state its length, of at most ${LARGEST_MESSAGE / 1e6} MB.`);
    }
    const message = await buffer(request).then(decode).catch(String);
    if (!isObject(message)) return answer(response, 400, 'This is not a call.');
    const outcome = await this.app.call(message.name, message.request);
    if (outcome.ok && String(message.name).startsWith('export:') && isObject(outcome.value)) {
      response.setHeader('thalweg-download', String(outcome.value.download));
    }
    response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(encode(outcome));
  }

  /** A page that comes back is told what it has missed. */
  private subscribe(response: ServerResponse, again: boolean): void {
    response.writeHead(200, { 'content-type': 'application/x-ndjson' }).flushHeaders();
    if (again) response.write(eventLine({ type: 'project', project: this.app.status() }));
    this.pages.add(response);
    response.on('close', () => this.pages.delete(response));
  }
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    refuse('--port', `Port ${port} ${cause}. Choose another, or leave it out to get one that is free.`);
  }
  return (server.address() as AddressInfo).port;
}

export interface RunningServer {
  url: string;
  folder: string;
  close(): Promise<void>;
}

export async function startServer(options: { folder: string; port?: number; state?: string }): Promise<RunningServer> {
  const folder = new ServedFolder(options.folder);
  const routes = new Routes(folder, options.state ?? stateFolderFor(folder.root));
  const token = randomBytes(18).toString('hex');
  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(SECURITY_HEADERS)));
    const target = admit(request, token);
    if (target === undefined) return answer(response, 403, 'Open the whole address that Thalweg printed.');
    routes.respond(target, request, response).catch(() => response.destroy());
  });
  const port = await listen(server, options.port ?? 0);
  return {
    url: `http://127.0.0.1:${port}/${token}/`,
    folder: folder.root,
    async close() {
      server.close().closeAllConnections();
      await routes.app.dispose();
    },
  };
}
