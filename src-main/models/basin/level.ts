import type { Mesh } from '../../../shared/basin/mesh.ts';
import { Refusal, type Problem } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { moment, quote, rounded } from '../../../shared/wording.ts';
import type { Port } from './inputs.ts';

/** A cell gives up at most this much of its depth as the level falls, so none dries. */
const DRAINABLE = 0.9;
/** A smaller change of level (m) is rounding. */
const STILL = 1e-9;
/** The fraction of a pond that may be kept wet in this way without a warning. */
const FEW_SHALLOWS = 0.1;
const SURVEY_POINTS = 4000;

/** How the closed ponds store the difference between inflow and outflow. */
export interface LevelPlan {
  /** Each cell's change of depth per unit change of level: 1, but less in shallows that would dry. */
  storage: Float64Array;
  range: [number, number];
  warnings: Problem[];
}

/** The water that a pond has gained (m3) at times throughout the run. */
function* gains(ports: Port[], duration: number): Generator<[time: number, volume: number]> {
  const knots = Float64Array.from(
    new Set([0, duration, ...ports.flatMap(({ flow }) => Array.from(flow.knots))]),
  ).sort();
  const pieces = Math.max(2, Math.ceil(SURVEY_POINTS / knots.length));
  let volume = 0;
  for (let i = 1; i < knots.length; i++) {
    const width = (knots[i] - knots[i - 1]) / pieces;
    for (let k = 0; k < pieces; k++) {
      const from = knots[i - 1] + k * width;
      for (const { sign, flow } of ports) volume += sign * flow.mean(from, from + width) * width;
      yield [from + width, volume];
    }
  }
}

/** The fall of the mean depth when the level falls by `fall`. */
function meanFall(depths: Float64Array, fall: number): number {
  return depths.reduce((sum, depth) => sum + Math.min(fall, DRAINABLE * depth), 0) / depths.length;
}

function levelFall(depths: Float64Array, wanted: number, most: number): number {
  let [low, high] = [wanted, most];
  while (high - low > 1e-12 * high) {
    const middle = 0.5 * (low + high);
    if (meanFall(depths, middle) < wanted) low = middle;
    else high = middle;
  }
  return high;
}

/** The greatest fall of the level and its greatest rise, or the problem that it leaves its range. */
function survey(scenario: BasinScenario, depths: Float64Array, ports: Port[]): [number, number] | Problem {
  const area = depths.length * scenario.grid.cellSize ** 2;
  const meanDepth = depths.reduce((sum, depth) => sum + depth) / depths.length;
  const { maxRise = meanDepth, maxFall = meanDepth / 2 } = scenario.level;
  const mostMeanFall = meanFall(depths, maxFall);
  let [lowest, highest] = [0, 0];
  for (const [time, volume] of gains(ports, scenario.time.duration)) {
    lowest = Math.min(lowest, volume / area);
    highest = Math.max(highest, volume / area);
    const rising = highest > maxRise + STILL;
    if (!rising && -lowest <= mostMeanFall + STILL) continue;
    const { path } = ports.find(({ sign }) => sign > 0 === rising)!;
    if (!rising && mostMeanFall >= DRAINABLE * meanDepth * (1 - 1e-12)) {
      return { path: `${path}.flow`, message: `The water here is nearly all drawn off by ${moment(time)}. Take less.` };
    }
    const [verb, limit, key] = rising ? ['rises', maxRise, 'maxRise'] : ['falls', maxFall, 'maxFall'];
    return {
      path: `${path}.flow`,
      message:
        `The level here ${verb} more than ${rounded(limit, 3)} m by ${moment(time)}, because inflow and outflow ` +
        `differ. Balance them, open an edge, or allow more with level.${key}.`,
    };
  }
  return [-lowest > STILL ? levelFall(depths, -lowest, maxFall + STILL) : 0, highest > STILL ? highest : 0];
}

/** Water that only enters one closed pond and only leaves another is a strait that the grid has closed. */
function cutOff(mesh: Mesh, portsOf: Map<number, Port[]>): Problem[] {
  const oneWay = (sign: number): Port[] =>
    [...portsOf].flatMap(([pond, ports]) =>
      !mesh.ponds[pond].open && ports.every((port) => port.sign === sign) ? [ports[0]] : [],
    );
  const [filling, draining] = [oneWay(1), oneWay(-1)];
  const ports = [...portsOf.values()].flat();
  const advice = 'Cells must join by a side, not a corner. Move it, deepen the strait, or use smaller cells.';
  return [...filling, ...(filling.length > 0 && draining.length > 0 ? [] : draining)].flatMap(({ path, sign }) => {
    const partner = (sign > 0 ? draining : filling)[0] ?? ports.find((port) => port.sign !== sign);
    if (!partner && mesh.edgeFaces.length === 0) return [];
    const other = partner ? `${sign > 0 ? 'outflow' : 'inflow'} ${quote(partner.id)}` : 'the open edges';
    return { path, message: `Land cuts it off from ${other}. ${advice}` };
  });
}

export function planLevel(scenario: BasinScenario, mesh: Mesh, ports: Port[]): LevelPlan {
  const flowing = ports.filter(({ flow }) => flow.max > 0);
  const portsOf = Map.groupBy(flowing, ({ shares }) => mesh.pondOf[shares[0].cell]);
  const problems = cutOff(mesh, portsOf);
  if (problems.length > 0) throw new Refusal(problems);
  const plan: LevelPlan = { storage: new Float64Array(mesh.depth.length).fill(1), range: [0, 0], warnings: [] };
  for (const [pond, own] of portsOf) {
    const { cells, open } = mesh.ponds[pond];
    if (open) continue;
    const depths = Float64Array.from(cells, (cell) => mesh.depth[cell]);
    const found = survey(scenario, depths, own);
    if (!Array.isArray(found)) {
      problems.push(found);
      continue;
    }
    const [fall, rise] = found;
    plan.range = [Math.min(plan.range[0], 0 - fall), Math.max(plan.range[1], rise)];
    const shallows = cells.filter((cell) => DRAINABLE * mesh.depth[cell] < fall);
    for (const cell of shallows) plan.storage[cell] = (DRAINABLE * mesh.depth[cell]) / fall;
    if (shallows.length <= FEW_SHALLOWS * cells.length) continue;
    plan.warnings.push({
      path: 'level',
      message:
        `The level falls by ${rounded(fall, 3)} m, which would dry ${rounded((100 * shallows.length) / cells.length, 2)}% ` +
        'of the area. It is kept wet with a tenth of its depth, so do not rely on results there.',
    });
  }
  if (problems.length > 0) throw new Refusal(problems);
  return plan;
}
