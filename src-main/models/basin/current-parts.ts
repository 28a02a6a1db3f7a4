import type { Balancer } from '../../../shared/basin/balancer.ts';
import { faceFlows, velocitySamplers } from '../../../shared/basin/forcing.ts';
import { cellCentre } from '../../../shared/basin/grid.ts';
import type { Mesh } from '../../../shared/basin/mesh.ts';
import { usesVariable, type Expression } from '../../../shared/formula/expression.ts';
import type { BasinFlow } from '../../../shared/scenario/basin-schema.ts';
import { countAtOrBelow, type Curve } from '../../numerics/curve.ts';
import { timeCurve } from './inputs.ts';

/** Currents that the scenario gives. */
export interface CurrentPart {
  /** The signals that it follows; none if it is steady. */
  curves: Curve[];
  /** Of a part that varies other than by its curves. */
  longestStep?: number;
  /** Adds the mean face flows over an interval: balanced to `flows`, and as the user gave them to `given`. */
  add(from: number, to: number, flows: Float64Array, given: Float64Array): void;
}

const PROBES = 7;
const STEPS_PER_FRAME = 4;
const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

function addScaled(into: Float64Array, values: Float64Array, scale: number): void {
  if (scale !== 0) for (let face = 0; face < into.length; face++) into[face] += scale * values[face];
}

function atPoint(expression: Expression, [x, y]: number[]): Expression {
  if (expression.kind === 'operation') {
    return { ...expression, operands: expression.operands.map((operand) => atPoint(operand, [x, y])) };
  }
  if (expression.kind === 'number' || expression.name === 't') return expression;
  return { kind: 'number', value: expression.name === 'x' ? x : y };
}

/** The formulas' histories at a few cells spread over the water, which show how fast they change and where they jump. */
function probes(mesh: Mesh, flow: BasinFlow<'prescribed'>, duration: number): Curve[] {
  const wet = [...mesh.depth.keys()].filter((cell) => mesh.depth[cell] > 0);
  return (['u', 'v'] as const).flatMap((key) => {
    const velocity = flow[key];
    if (velocity.kind !== 'formula' || !usesVariable(velocity.expression, 't')) return [];
    const uniform = !usesVariable(velocity.expression, 'x') && !usesVariable(velocity.expression, 'y');
    return Array.from({ length: uniform ? 1 : PROBES }, (_, index) => {
      // Steps of the golden ratio never line up with the rows.
      const cell = wet[Math.floor((((index + 1) * 0.618034) % 1) * wet.length)];
      const expression = atPoint(velocity.expression, cellCentre(mesh.grid, cell));
      return timeCurve({ kind: 'formula', expression }, `flow.${key}`, duration, true);
    });
  });
}

export function prescribedPart(
  mesh: Mesh,
  balancer: Balancer,
  flow: BasinFlow<'prescribed'>,
  duration: number,
): CurrentPart {
  const velocity = velocitySamplers(flow, 'flow');
  const curves = probes(mesh, flow, duration);
  const jumps = [...new Set(curves.flatMap((curve) => curve.jumps))].sort((a, b) => a - b);
  // A step that the scenario gives may span several swings of a tide.
  const longestPiece = Math.min(...curves.map(({ changeScale }) => changeScale)) / 4;
  const [mean, instant] = [0, 1].map(() => new Float64Array(mesh.faceDepth.length));
  return {
    curves,
    add(from, to, flows, given) {
      if (to > from) mean.fill(0);
      else faceFlows(mesh, velocity, from, mean);
      for (let start = from; start < to;) {
        const end = Math.min(to, start + longestPiece, jumps[countAtOrBelow(jumps, start)] ?? Infinity);
        for (const position of [0.5 - GAUSS_OFFSET, 0.5 + GAUSS_OFFSET]) {
          addScaled(
            mean,
            faceFlows(mesh, velocity, start + position * (end - start), instant),
            (0.5 * (end - start)) / (to - from),
          );
        }
        start = end;
      }
      addScaled(given, mean, 1);
      addScaled(flows, curves.length > 0 ? balancer.balanceAgain(mean) : balancer.balance(mean), 1);
    },
  };
}

/** Each frame's weight in the mean over an interval. */
function frameWeights({ frames, period }: BasinFlow<'gridded'>, from: number, to: number): Map<number, number> {
  const times = frames.map(({ time }) => time);
  if (period) times.push(times[0] + period);
  const weights = new Map<number, number>();
  const add = (frame: number, weight: number): unknown => weights.set(frame, (weights.get(frame) ?? 0) + weight);
  let time = period ? from - period * Math.floor((from - times[0]) / period) : from;
  let rest = to - from;
  do {
    if (period && time >= times[frames.length]) time = times[0];
    const next = countAtOrBelow(times, time);
    const span = Math.min(rest, (times[next] ?? Infinity) - time);
    const share = to > from ? span / (to - from) : 1;
    if (next === 0 || next === times.length) add(Math.max(0, next - 1), share);
    else {
      const fraction = (time + span / 2 - times[next - 1]) / (times[next] - times[next - 1]);
      add(next - 1, share * (1 - fraction));
      add(next % frames.length, share * fraction);
    }
    time = times[next];
    rest -= span;
  } while (rest > 0);
  return weights;
}

export function griddedPart(mesh: Mesh, balancer: Balancer, flow: BasinFlow<'gridded'>): CurrentPart {
  const { frames, period } = flow;
  const cache = new Map<number, { given: Float64Array; balanced: Float64Array }>();
  const shortest = frames.reduce(
    (least, { time }, i) => (i > 0 ? Math.min(least, time - frames[i - 1].time) : least),
    Infinity,
  );
  return {
    curves: [],
    longestStep: frames.length > 1 ? shortest / STEPS_PER_FRAME : undefined,
    add(from, to, flows, given) {
      const weights = frameWeights(flow, from, to);
      if (!period) for (const frame of cache.keys()) if (!weights.has(frame)) cache.delete(frame);
      for (const [frame, weight] of weights) {
        if (!cache.has(frame)) {
          const raw = faceFlows(mesh, velocitySamplers(frames[frame], `flow.frames.${frame + 1}`));
          cache.set(frame, { given: raw, balanced: balancer.balance(raw.slice()) });
        }
        addScaled(given, cache.get(frame)!.given, weight);
        addScaled(flows, cache.get(frame)!.balanced, weight);
      }
    },
  };
}
