import { isUtf8 } from 'node:buffer';
import { refuse } from '../../shared/problems.ts';

/** By the byte-order mark, or else by the zero bytes of an ASCII first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function firstBadLine(bytes: Uint8Array): number {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

/** Reads UTF-8 or UTF-16. A legacy code page cannot be told from its neighbours, so it is refused. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const place = encoding === 'utf-8' ? `${name}, line ${firstBadLine(bytes)}` : name;
    refuse(place, `This is not ${encoding.toUpperCase()} text. Save the file with the encoding UTF-8.`);
  }
}
