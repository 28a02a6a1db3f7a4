import { cellSizeText, lengthText } from '../advice-lengths.ts';
import { Refusal, type Problem } from '../problems.ts';
import type { BasinScenario } from '../scenario/basin-schema.ts';
import type { BasinMap, Point } from '../scenario/basin-values.ts';
import { itemName } from '../scenario/issues.ts';
import { quote } from '../wording.ts';
import { ELDER_ACROSS, OHGUSHI, SHEAR_RATIO } from './dispersion-constants.ts';
import { windStress } from './forcing.ts';
import { cellsAt } from './grid.ts';
import { mapSampler } from './maps.ts';
import { buildMesh, type Mesh } from './mesh.ts';
import { typicalValues } from './signal-values.ts';

/** Doubts about a basin that can run, found without solving for its currents. */

/** The cells that a cloud's standard deviation should span, and the number at which a new size aims. */
const [LEAST_CELLS, AMPLE_CELLS] = [2, 3];

export const IDLE_WIND: Problem = {
  path: 'flow.wind',
  message:
    'In a closed basin of even depth, wind drives no depth-averaged current. Give the real depths, or let the ' +
    'dispersion stand for its mixing.',
};

interface Water {
  mesh: Mesh;
  area: number;
  meanDepth: number;
  /** The share of a wind-driven flow that the slope of the level does not cancel. */
  windShare: number;
}

function survey(scenario: BasinScenario): Water {
  const mesh = buildMesh(scenario);
  const depths = mesh.depth.filter((depth) => depth > 0);
  const meanDepth = depths.reduce((sum, depth) => sum + depth, 0) / depths.length;
  const variance = depths.reduce((sum, depth) => sum + (depth - meanDepth) ** 2, 0) / depths.length;
  // The root mean square of 1 − h ∫h / ∫h², which is the current across a long channel.
  const windShare = mesh.edgeFaces.length > 0 ? 1 : Math.sqrt(variance / (variance + meanDepth ** 2));
  return { mesh, area: depths.length * mesh.grid.cellSize ** 2, meanDepth, windShare };
}

function strongestWind({ flow, time }: BasinScenario): number {
  if (flow.type !== 'computed' || !flow.wind) return 0;
  return typicalValues(flow.wind.speed, time.duration).reduce((most, speed) => Math.max(most, speed), 0);
}

function typicalSpeed(scenario: BasinScenario, water: Water, [x, y]: Point): number {
  const { flow, time, inflows } = scenario;
  const speedOf = ({ u, v }: { u: BasinMap; v: BasinMap }, at = 0): number =>
    Math.hypot(...[u, v].map((part) => mapSampler(part, 'flow')(x, y, at) || 0));
  if (flow.type === 'gridded') return Math.max(...flow.frames.map((frame) => speedOf(frame)));
  // The fractions are uneven, so that they do not all fall on the slack water of a tide.
  if (flow.type === 'prescribed')
    return Math.max(...[0, 0.13, 0.41, 0.77].map((f) => speedOf(flow, f * time.duration)));
  const drift = flow.wind ? windStress(strongestWind(scenario), 270, flow.wind.drag, 0) / flow.friction : 0;
  const entering = inflows.reduce((sum, inflow) => sum + typicalValues(inflow.flow, time.duration)[0], 0);
  return drift * water.windShare + entering / (water.meanDepth * Math.sqrt(water.area));
}

/** In the direction in which the cloud spreads least. */
function leastDispersion({ dispersion }: BasinScenario, [x, y]: Point, depth: number, speed: number): number {
  const least = (...maps: BasinMap[]): number => Math.min(...maps.map((map) => mapSampler(map, 'dispersion')(x, y)));
  if (dispersion.kind === 'isotropic') return least(dispersion.value);
  if (dispersion.kind === 'axes') return least(dispersion.x, dispersion.y);
  if (dispersion.kind === 'flow') return least(dispersion.along, dispersion.across);
  const coefficient = dispersion.kind === 'elder' ? ELDER_ACROSS * SHEAR_RATIO : OHGUSHI;
  return dispersion.factor * coefficient * depth * speed + dispersion.background;
}

/** When a cloud in a plane peaks at a distance downstream: the root of U² t² + 4 D t = r². */
const peakTime = (distance: number, speed: number, dispersion: number): number =>
  distance ** 2 / (2 * dispersion + Math.hypot(2 * dispersion, speed * distance));

function coarseGrid(scenario: BasinScenario, water: Water): Problem[] {
  const { grid, time, stations, releases, units } = scenario;
  const clouds = releases.flatMap(({ id, x, y, mass, time: start }) => {
    const speed = typicalSpeed(scenario, water, [x, y]);
    const depth = Math.max(...cellsAt(grid, [x, y]).map((cell) => water.mesh.depth[cell]));
    const dispersion = leastDispersion(scenario, [x, y], depth, speed);
    // A station at the release itself sees a point, which no grid resolves.
    const [first] = stations
      .map((station) => ({
        id: station.id,
        age: peakTime(Math.hypot(station.x - x, station.y - y), speed, dispersion),
      }))
      .filter(({ age }) => age > 0 && age < time.duration - start)
      .sort((a, b) => a.age - b.age);
    const spread = Math.sqrt(2 * dispersion * (first?.age ?? time.duration - start));
    const when = first ? `when it reaches station ${quote(first.id)}` : 'at the end of the run';
    return mass > 0 && spread > 0 && spread < LEAST_CELLS * grid.cellSize ? { id, spread, when } : [];
  });
  const [narrowest] = clouds.sort((a, b) => a.spread - b.spread);
  if (!narrowest) return [];
  const message =
    `The cloud of release ${quote(narrowest.id)} has a standard deviation of about ` +
    `${lengthText(narrowest.spread, units, 2)} ${narrowest.when}, which cells of ` +
    `${lengthText(grid.cellSize, units, 4)} cannot resolve, so its peak will be wrong. ` +
    `Use cells of ${cellSizeText(narrowest.spread / AMPLE_CELLS, units)} or less.`;
  return [{ path: 'grid.cellSize', message }];
}

/** Prescribed and gridded currents may be a tide's, which is fast enough for the formulas. */
function riverReaeration({ processes, flow }: BasinScenario): Problem[] {
  const message =
    "This method is for rivers, and gives almost no reaeration in a lake's slow currents. " +
    'Give the lake a wind method or a fixed rate.';
  return (flow.type === 'computed' ? processes : []).flatMap((process, index) =>
    process.type === 'reaeration' && process.method !== 'fixed' && process.windMethod === 'none'
      ? { path: `processes.${itemName(process, index)}.method`, message }
      : [],
  );
}

export function basinAdvice(scenario: BasinScenario): Problem[] {
  try {
    const water = survey(scenario);
    const isIdle = water.windShare < 1e-9 && strongestWind(scenario) > 0;
    return [...coarseGrid(scenario, water), ...(isIdle ? [IDLE_WIND] : []), ...riverReaeration(scenario)];
  } catch (error) {
    // A formula that gives no number, for which a run would be refused.
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}
