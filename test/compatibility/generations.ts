import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SCENARIOS, STUDIES } from './scenarios.ts';

/** A generation is a folder of what one release wrote. Once released, it is never changed. */

export const FIXTURES = resolve(import.meta.dirname, '../fixtures');
export const CHECKOUT = resolve(import.meta.dirname, '../..');

export const generations = () => readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

/** The first release had no studies. */
export function scenariosFor(checkout) {
  const studies = existsSync(join(checkout, 'shared/studies/kinds.ts')) ? STUDIES : {};
  return Object.entries(SCENARIOS).map(([model, scenario]) => ({
    model,
    document: { ...scenario, ...(studies[model] && { studies: studies[model] }) },
    kinds: Object.keys(studies[model] ?? {}),
  }));
}

/** For a script: the generation's folder, and the checkout whose program writes it. */
export function readArguments() {
  const [name, checkout = CHECKOUT] = process.argv.slice(2);
  if (!name?.startsWith('format-')) throw new Error('Give a name such as format-3, and optionally another checkout.');
  return { folder: join(FIXTURES, name), checkout: resolve(checkout) };
}
