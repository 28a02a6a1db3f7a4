import { usesVariable } from '../../shared/formula/expression.ts';
import type { Process } from '../../shared/kinetics/descriptor.ts';
import { PROCESSES } from '../../shared/kinetics/processes.ts';
import type { BasinMap, Grid } from '../../shared/scenario/basin-values.ts';
import { isObject, type Loose } from '../../shared/scenario/names.ts';
import type { Signal } from '../../shared/scenario/read-values.ts';
import type { Curve } from '../numerics/curve.ts';
import { inputCurve } from '../numerics/input-curves.ts';

/** Whether any part of a validated scenario depends on a variable, such as `t`. */
export function dependsOn(part: unknown, variable: string): boolean {
  if (part instanceof Map) return dependsOn([...part.values()], variable);
  if (Array.isArray(part)) return part.some((item) => dependsOn(item, variable));
  if (!isObject(part) || ArrayBuffer.isView(part)) return false;
  const signal = part as Signal;
  if (signal.kind === 'formula') return usesVariable(signal.expression, variable);
  if (signal.kind === 'series') return variable === 't' && signal.values.some((value) => value !== signal.values[0]);
  return dependsOn(Object.values(part), variable);
}

/** Whether its rate follows the clock or the sun. */
export function followsTheDay(process: Process): boolean {
  const rates = PROCESSES.get(process.type)!.laws(process);
  return [process.rate, ...rates.map(({ rate }) => rate)].some(
    (rate) => typeof rate === 'string' && /\b(t|sunlight)\b/.test(rate),
  );
}

export const curveOver = (signal: Signal, path: string, to: number, from = 0): Curve =>
  inputCurve(signal, { path, variable: 't', from, to, signed: true });

/** Whether a river's water ever runs upstream. */
export const reverses = (inflows: { id: string; flow: Signal }[], duration: number): boolean =>
  inflows.some(({ id, flow }) => curveOver(flow, `inflows.${id}.flow`, duration).min < 0);

/** A map on a grid, as a scenario writes it. */
export function writtenMap({ origin, cellSize, columns, rows }: Grid, values: ArrayLike<number>, factor = 1): Loose {
  const valueAt = (cell: number): number | null => (Number.isNaN(values[cell]) ? null : factor * values[cell]);
  const rowAt = (row: number): unknown[] => Array.from({ length: columns }, (_, i) => valueAt(row * columns + i));
  return { origin, cellSize, values: Array.from({ length: rows }, (_, row) => rowAt(row)) };
}

/** An input times a factor, as a scenario writes it. `read` is what validation made of `written`. */
export function scaled(written: unknown, read: Signal | BasinMap, factor: number): unknown {
  if (read.kind === 'constant') return factor * read.value;
  if (read.kind === 'raster') return writtenMap(read, read.values, factor);
  if (read.kind === 'formula')
    return { ...(written as Loose), formula: `(${(written as Loose).formula}) * (${factor})` };
  const series = Array.from(read.times, (time, row) => [time, factor * read.values[row]]);
  return { series, interpolation: read.interpolation };
}
