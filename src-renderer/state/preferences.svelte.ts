import { MediaQuery } from 'svelte/reactivity';
import type { Settings } from '../../shared/contract.ts';
import { call } from './host.ts';

const SAVE_AFTER_MS = 400;
const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

class Preferences {
  #settings = $state.raw<Settings>({ theme: 'system', units: 'si', layout: {} });
  #timer: ReturnType<typeof setTimeout> | undefined;

  readonly theme = $derived(this.#settings.theme);
  readonly dark = $derived(this.theme === 'system' ? systemIsDark.current : this.theme === 'dark');
  /** Of new scenarios. */
  readonly units = $derived(this.#settings.units);

  load(settings: Settings): void {
    this.#settings = settings;
  }

  change(settings: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...settings };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void call('settings:set', this.#settings), settings.layout ? SAVE_AFTER_MS : 0);
  }

  panelSize(panel: string): number | undefined {
    const size = this.#settings.layout[panel];
    return typeof size === 'number' ? size : undefined;
  }

  resizePanel(panel: string, size: number): void {
    this.change({ layout: { ...this.#settings.layout, [panel]: size } });
  }
}

export const preferences = new Preferences();
