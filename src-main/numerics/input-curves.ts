import { compile } from '../../shared/formula/compile.ts';
import { usesVariable } from '../../shared/formula/expression.ts';
import { LIMITS } from '../../shared/limits.ts';
import { refuse } from '../../shared/problems.ts';
import type { Formula, Series, Signal } from '../../shared/scenario/read-values.ts';
import { rounded } from '../../shared/wording.ts';
import { Bookmark, constantCurve, Curve, Polyline } from './curve.ts';
import { enclose } from './enclosure.ts';
import { findPanels } from './formula-panels.ts';

/** Where an input is needed, and what it may give there. */
export interface Domain {
  /** The input's key, for messages. */
  path: string;
  /** `t`, `x` or `r`. */
  variable: string;
  from: number;
  to: number;
  /** Whether it may be negative. */
  signed?: boolean;
}

/** A formula may fall below 0 by this fraction of its largest value through rounding, as 1 − sin² − cos² does. */
const ROUNDING = 1e-12;

function seriesCurve({ times, values, interpolation, isRecord }: Series, { from, to }: Domain): Curve {
  if (values.every((value) => value === values[0])) return constantCurve(values[0]);
  const bookmark = new Bookmark(times);
  const at = (time: number): number => {
    const next = bookmark.countAtOrBelow(time);
    if (next === 0) return values[0];
    const last = next - 1;
    if (next === times.length || interpolation === 'step') return values[last];
    return values[last] + (values[next] - values[last]) * ((time - times[last]) / (times[next] - times[last]));
  };
  const inside = (time: number): boolean => time > from && time < to;
  const jumps = times.filter(
    (time, i) =>
      i > 0 && inside(time) && values[i] !== values[i - 1] && (interpolation === 'step' || time === times[i - 1]),
  );
  const knots = Float64Array.from([from, ...times.filter((time, i) => inside(time) && time !== times[i - 1]), to]);
  return new Polyline(at, knots, isRecord ? [] : [...jumps]);
}

function formulaCurve({ expression }: Formula, { path, variable, from, to, signed }: Domain): Curve {
  const compiled = compile(expression, [variable]);
  const argument = new Float64Array(1);
  const fault = (value: number, x: number, rule: string): never =>
    refuse(
      path,
      `The formula gives ${rounded(value)} at ${variable} = ${rounded(x, 7)} ${variable === 't' ? 's' : 'm'}. ${rule}`,
    );
  const lowest = { value: 0, x: from };
  let highest = 0;
  const checked = (x: number): number => {
    argument[0] = x;
    const value = compiled(argument);
    if (!(Math.abs(value) <= LIMITS.magnitude)) fault(value, x, `It must give a number within ±${LIMITS.magnitude}.`);
    if (value < lowest.value) Object.assign(lowest, { value, x });
    highest = Math.max(highest, value);
    return signed ? value : Math.max(0, value);
  };
  const build = (): Curve => {
    if (!usesVariable(expression, variable)) return constantCurve(checked(from));
    const panels = findPanels(checked, (a, b) => enclose(expression, { [variable]: [a, b] }), from, to);
    if (!panels)
      refuse(
        path,
        'The formula varies too fast, or switches too often, to be followed. Use a smoother one, or a series.',
      );
    return new Curve((x) => checked(Math.max(from, Math.min(to, x))), panels.knots, panels.jumps);
  };
  const curve = build();
  if (!signed && lowest.value < -ROUNDING * highest)
    fault(lowest.value, lowest.x, 'It must not be negative; max(0, …) holds it at 0.');
  return curve;
}

/** A signal, or a field of one variable, as a curve. Refuses a formula that is not a usable number in the domain. */
export function inputCurve(input: Signal, domain: Domain): Curve {
  if (input.kind === 'constant') return constantCurve(input.value);
  return input.kind === 'series' ? seriesCurve(input, domain) : formulaCurve(input, domain);
}

/** `amount` spread evenly over `duration` from `start`, as a rate. */
export function pulseCurve(amount: number, start: number, duration: number): Curve {
  const end = start + duration;
  const rate = amount / (end - start);
  return new Polyline((time) => (time >= start && time < end ? rate : 0), [start, end], [start, end]);
}
