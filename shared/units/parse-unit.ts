import { NAMED_UNITS, type Unit } from './unit-table.ts';

/** One spelling for the variants that keyboards and word processors produce: m³, µg, °C, 100 mL. */
export function plainSpelling(text: string): string {
  return text
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replaceAll('μ', 'u')
    .replaceAll('−', '-')
    .replace(/(?:°|deg) ?([CF])\b/g, 'deg$1')
    .replace(/100\s+m([lL])/g, '100m$1')
    .replace(/(^|\s)per\s/g, '/')
    .trim();
}

const WITH_POWER = /^(.*?[^\d^-])\^?(-?\d)$/;

function parseFactor(text: string): Unit | undefined {
  const whole = NAMED_UNITS.get(text);
  if (whole) return whole;
  const [, name, power] = WITH_POWER.exec(text) ?? [];
  const unit = NAMED_UNITS.get(name);
  return unit && { factor: unit.factor ** Number(power), powers: unit.powers.map((p) => p * Number(power)) };
}

/** Reads products and quotients of named units, such as `g/m2/d`, `/h` or `m3 s-1`. */
export function parseUnit(text: string): Unit | undefined {
  if (text.length > 60) return undefined;
  const groups = plainSpelling(text).split('/');
  let { factor, powers } = NAMED_UNITS.get('1')!;
  for (const [index, group] of groups.entries()) {
    if (index === 0 && group.trim() === '' && groups.length > 1) continue;
    const sign = index === 0 ? 1 : -1;
    for (const word of group
      .trim()
      .replace(/^\((.*)\)$/, '$1')
      .split(/[\s*·]+/)) {
      const unit = parseFactor(word);
      if (!unit) return undefined;
      factor = sign > 0 ? factor * unit.factor : factor / unit.factor;
      powers = powers.map((power, i) => power + sign * unit.powers[i]);
    }
  }
  return factor > 0 && factor < Infinity ? { factor, powers } : undefined;
}

function findFactor(unit: string, target: string): number | undefined {
  if (plainSpelling(unit) === plainSpelling(target)) return 1;
  const [from, to] = [parseUnit(unit), parseUnit(target)];
  return from && to && from.powers.every((power, i) => power === to.powers[i]) ? from.factor / to.factor : undefined;
}

/** By target, then by unit. A scenario names the same few units thousands of times. */
const factors = new Map<string, Map<string, number | undefined>>();
const MOST_REMEMBERED = 200;

/** How many of `target` make one `unit`, or undefined where they measure different things. */
export function conversionFactor(unit: string, target: string): number | undefined {
  const known = factors.get(target) ?? new Map<string, number | undefined>();
  if (!known.has(unit)) {
    if (factors.size >= MOST_REMEMBERED) factors.clear();
    if (known.size >= MOST_REMEMBERED) known.clear();
    factors.set(target, known.set(unit, findFactor(unit, target)));
  }
  return known.get(unit);
}
