import { compile } from '../formula/compile.ts';
import type { Signal } from '../scenario/read-values.ts';

const FORMULA_SAMPLES = 101;

/** What a signal takes, starting with its first value: a series' own values, or a formula's at even times. */
export function typicalValues(signal: Signal, duration: number): Float64Array {
  if (signal.kind === 'constant') return Float64Array.of(signal.value);
  if (signal.kind === 'series') return signal.values;
  const formula = compile(signal.expression, ['t']);
  return Float64Array.from({ length: FORMULA_SAMPLES }, (_, i) => formula([(i * duration) / (FORMULA_SAMPLES - 1)]));
}
