import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { refuse } from '../../shared/problems.ts';
import { explainFileError } from '../workers/files.ts';

/** The first 100 bytes of a SQLite file say what it is, before SQLite is trusted with it. */

export const PROJECT_EXTENSION = '.thalweg';
/** "THLW". */
export const APPLICATION_ID = 0x54484c57;

const MAGIC = 'SQLite format 3\0';
const OFFSETS = { pageSize: 16, pageCount: 28, userVersion: 60, applicationId: 68, end: 100 };

const hasExtension = (path: string): boolean => path.toLowerCase().endsWith(PROJECT_EXTENSION);

export const withProjectExtension = (path: string): string => (hasExtension(path) ? path : path + PROJECT_EXTENSION);

/** A pipe gives no header, because reading one would use it up. */
function readHeader(path: string): Buffer {
  try {
    if (!statSync(path).isFile()) return Buffer.alloc(0);
    const header = Buffer.alloc(OFFSETS.end);
    const descriptor = openSync(path, 'r');
    try {
      return header.subarray(0, readSync(descriptor, header));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw explainFileError(error, `read ${path}`);
  }
}

const isSqlite = (header: Buffer): boolean => header.toString('latin1', 0, MAGIC.length) === MAGIC;

export const looksLikeProject = (path: string): boolean => hasExtension(path) || isSqlite(readHeader(path));

/** Returns the file's format version. Refuses a file that is foreign, cut short, or newer than `newestVersion`. */
export function checkHeader(path: string, newestVersion: number): number {
  const name = basename(path);
  const header = readHeader(path);
  const cutShort = 'The file is cut short, as after an interrupted copy or download. Copy it again.';
  if (!isSqlite(header)) refuse(name, 'This is not a Thalweg project.');
  if (header.length < OFFSETS.end) refuse(name, cutShort);
  if (header.readUInt32BE(OFFSETS.applicationId) !== APPLICATION_ID) {
    refuse(name, 'This is the database of another program, not a Thalweg project.');
  }
  const version = header.readUInt32BE(OFFSETS.userVersion);
  if (version > newestVersion) {
    refuse(name, `This project has format ${version}, which needs a newer Thalweg. This one reads ${newestVersion}.`);
  }
  const pageSize = header.readUInt16BE(OFFSETS.pageSize);
  const length = (pageSize === 1 ? 65536 : pageSize) * header.readUInt32BE(OFFSETS.pageCount);
  if (statSync(path).size < length) refuse(name, cutShort);
  return version;
}
