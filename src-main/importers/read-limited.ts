import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

const CHUNK = 65_536;

/** A file's bytes. `checkSize` throws where there are too many; a pipe states no size, so it is checked as it is read. */
export function readLimited(path: string, checkSize: (bytes: number) => void): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const status = fstatSync(descriptor);
    checkSize(status.size);
    if (status.isFile()) return readFileSync(descriptor);
    const [chunk, chunks] = [Buffer.alloc(CHUNK), [] as Buffer[]];
    for (let total = 0, count; (count = readSync(descriptor, chunk)) > 0;) {
      checkSize((total += count));
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}
