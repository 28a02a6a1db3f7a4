import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join } from 'node:path';

function userStateFolder(): string {
  const { THALWEG_STATE, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  if (THALWEG_STATE) return THALWEG_STATE;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'Thalweg');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Thalweg');
  return join(XDG_STATE_HOME || join(homedir(), '.local/state'), 'thalweg');
}

/** Each served folder has its own, so that one never shows the recent files or unsaved work of another. */
export function stateFolderFor(served: string): string {
  return join(userStateFolder(), 'served', createHash('sha256').update(served).digest('hex').slice(0, 16));
}
