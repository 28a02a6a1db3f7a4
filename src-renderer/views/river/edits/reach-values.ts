import { isObject, objectsIn, type Loose } from '../../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt } from '../../../../shared/scenario/path.ts';
import { tidy } from './draft.ts';

/** The values of a reach that depend on where it starts or how long it is. */

const LATERALS = ['lateralInflow', 'lateralOutflow'] as const;

const X = /(?<![\p{L}\p{N}_.])x(?![\p{L}\p{N}_])/gu;
const LEADING_NUMBER = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;

export const usesDistance = (formula: unknown): formula is string =>
  typeof formula === 'string' && formula.search(X) >= 0;

/** A constant, a series or a formula times a factor, in the units in which it was written. */
function scaledSignal(signal: unknown, factor: number): unknown {
  if (typeof signal === 'number') return tidy(signal * factor);
  if (typeof signal === 'string') return signal.replace(LEADING_NUMBER, (digits) => `${tidy(Number(digits) * factor)}`);
  if (!isObject(signal) || factor === 1) return signal;
  if (typeof signal.formula === 'string') return { ...signal, formula: `${tidy(factor)} * (${signal.formula})` };
  const rows = listAt(signal, ['series']).map((row) => [getIn(row, [0]), scaledSignal(getIn(row, [1]), factor)]);
  return { ...signal, series: rows };
}

/** A reach's lateral flows over another length, at the same rate per metre. */
export function scaledLaterals(reach: Loose, factor: number): Loose {
  return Object.fromEntries(
    LATERALS.map((key) => {
      const lateral = reach[key];
      return [key, isObject(lateral) ? { ...lateral, flow: scaledSignal(lateral.flow, factor) } : undefined];
    }),
  );
}

/** The initial concentrations that keep a reach's as they were, for a reach that starts `shift` metres further down. */
export function shiftedInitial(document: Loose, reach: Loose, shift: number): Loose | undefined {
  const inherited = objectsIn(document.constituents)
    .filter(({ initial }) => usesDistance(getIn(initial, ['formula'])))
    .map(({ id, initial }): [unknown, unknown] => [id, initial]);
  const entries = [...inherited, ...Object.entries(objectAt(reach, ['initial']))].map(([id, value]) =>
    isObject(value) && usesDistance(value.formula)
      ? [id, { ...value, formula: value.formula.replace(X, `(x ${shift < 0 ? '-' : '+'} ${tidy(Math.abs(shift))})`) }]
      : [id, value],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
