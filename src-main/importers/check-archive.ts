import { inflateRawSync } from 'node:zlib';
import { unzipSync, type UnzipFileInfo } from 'fflate';

const DEFLATED = 8;
const LOCAL_HEADER = { signature: 'PK\x03\x04', nameLength: 26, extraLength: 28, end: 30 };

/**
 * Passes the size that a zip archive unpacks to to `checkSize`, before anything is unpacked. Then throws if an entry
 * is larger than it says, which fflate would work through to its end, however far that is, and silently cut short.
 */
export function checkArchive(bytes: Uint8Array, checkSize: (unpacked: number) => void): void {
  const entries: UnzipFileInfo[] = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  checkSize(entries.reduce((total, { originalSize }) => total + originalSize, 0));
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let position = 0;
  for (const { name, compression, size, originalSize } of entries) {
    const header = archive.indexOf(LOCAL_HEADER.signature, position, 'latin1');
    const nameEnd = header + LOCAL_HEADER.end + archive.readUInt16LE(header + LOCAL_HEADER.nameLength);
    const written = archive.subarray(header + LOCAL_HEADER.end, nameEnd);
    // An archive may list its entries in another order than it holds them, and these can then not be found.
    if (header < 0 || ![written.toString(), written.toString('latin1')].includes(name)) return;
    const start = nameEnd + archive.readUInt16LE(header + LOCAL_HEADER.extraLength);
    position = start + size;
    if (compression === DEFLATED && size > 0) {
      inflateRawSync(archive.subarray(start, position), { maxOutputLength: Math.max(1, originalSize) });
    }
  }
}
