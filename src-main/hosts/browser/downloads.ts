import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { FileContent } from '../../workers/files.ts';

const KEEP_MS = 5 * 60_000;

/** Exports that wait for the page to fetch them, once. */
export class Downloads {
  private readonly waiting = new Map<string, { name: string; content: FileContent }>();

  add(name: string, content: FileContent): string {
    const id = randomUUID();
    this.waiting.set(id, { name, content });
    setTimeout(() => this.waiting.delete(id), KEEP_MS).unref();
    return id;
  }

  /** A fault on the way breaks the connection, so the browser drops the part that it has. */
  async send(id: string, response: ServerResponse): Promise<boolean> {
    const download = this.waiting.get(id);
    if (!download) return false;
    this.waiting.delete(id);
    const { name, content } = download;
    const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    response.writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename*=UTF-8''${encoded}`,
    });
    await pipeline(Readable.from(content instanceof Uint8Array ? [content] : content), response);
    return true;
  }
}
