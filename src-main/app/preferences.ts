import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { REQUESTS } from '../../shared/contract-requests.ts';
import type { RecentFile, Request, Settings } from '../../shared/contract.ts';
import { jsonText } from '../reports/json-text.ts';
import { writeWhole } from '../workers/files.ts';

const MOST_RECENT = 12;
const DEFAULTS: Settings = { theme: 'system', units: 'si', layout: {} };

const storedSchema = z.object({
  settings: z.object(REQUESTS['settings:set'].shape).catch({}),
  recent: z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.string() })).catch([]),
});

interface Stored {
  settings: Settings;
  recent: RecentFile[];
}

/** Settings and recent files. They are read afresh each time, because several programs may share them. */
export class Preferences {
  private readonly folder: string;
  private readonly path: string;

  constructor(folder: string) {
    this.folder = folder;
    this.path = join(folder, 'preferences.json');
  }

  /** A missing or damaged file gives the defaults: nothing in it is worth stopping for. */
  read(): Stored {
    try {
      const { settings, recent } = storedSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
      return { settings: { ...DEFAULTS, ...settings }, recent };
    } catch {
      return { settings: DEFAULTS, recent: [] };
    }
  }

  async change({ theme, units, layout }: Request<'settings:set'>): Promise<Settings> {
    const { settings: old, recent } = this.read();
    const settings = { theme: theme ?? old.theme, units: units ?? old.units, layout: { ...old.layout, ...layout } };
    await this.write({ settings, recent });
    return settings;
  }

  /** The file has been opened or saved by now, so failing to list it is not reported as failing at that. */
  async remember(path: string): Promise<void> {
    const { settings, recent } = this.read();
    const latest = { path, name: basename(path), openedAt: new Date().toISOString() };
    const others = recent.filter((file) => file.path !== path).slice(0, MOST_RECENT - 1);
    await this.write({ settings, recent: [latest, ...others] }).catch((error: Error) => console.error(error.message));
  }

  private async write(stored: Stored): Promise<void> {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    await writeWhole(this.path, jsonText(stored));
  }
}
