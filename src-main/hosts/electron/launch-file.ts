import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Windows and Linux name a double-clicked file on the command line, among switches of Chromium's own. A Linux desktop
 * may give it as a `file:` URL.
 */
export function fileIn(commandLine: string[], folder: string): string | undefined {
  const word = commandLine.slice(1).findLast((each) => !each.startsWith('-') && /\.(thalweg|json)$/i.test(each));
  if (word === undefined || !/^[a-z][a-z\d+.-]+:\/\//i.test(word)) return word && resolve(folder, word);
  try {
    return fileURLToPath(word);
  } catch {
    return undefined;
  }
}
