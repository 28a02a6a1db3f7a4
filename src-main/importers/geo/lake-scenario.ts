import { cellCentre } from '../../../shared/basin/grid.ts';
import { toCentimetres } from '../../../shared/plane.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { sum } from '../../../shared/sums.ts';
import { counted, rounded } from '../../../shared/wording.ts';
import type { Interview } from './interview.ts';
import type { Bed } from './lake-bed.ts';
import { distance, quantile, roundUp, significant } from './plane.ts';
import { startingScenario } from './starting-scenario.ts';

const WIND = { speed: 5, from: 270 };
/** m/s: about the fastest current that this wind drives. */
const DRIFT = 0.04;

/** Gridded values as a scenario has them, to five digits. */
export function writtenMap({ origin, cellSize, columns, rows }: Grid, values: Float64Array): object {
  const row = (at: number): (number | null)[] =>
    Array.from(values.subarray(at * columns, (at + 1) * columns), (value) =>
      Number.isNaN(value) ? null : significant(value, 5),
    );
  return { origin, cellSize, values: Array.from({ length: rows }, (_, at) => row(at)) };
}

/** Okubo (1971): K = 0.0103 L^1.15, in cm2/s and cm. */
const patchDiffusivity = (metres: number): number => 0.0103e-4 * (100 * metres) ** 1.15;

export function lakeScenario(
  name: string,
  { grid, depths }: Bed,
  rings: Point[][] | undefined,
  interview: Interview,
): ScenarioDocument {
  const wet = [...depths.keys()].filter((cell) => depths[cell] > 0);
  const wetDepths = wet.map((cell) => depths[cell]);
  const [area, volume] = [wet.length, sum(wetDepths)].map((total) => total * grid.cellSize ** 2);
  const [least, greatest] = [quantile(wetDepths, 0), quantile(wetDepths, 1)];
  interview.fact(
    'Grid',
    `${counted(wet.length)} wet cells of ${rounded(grid.cellSize)} m, ${rounded(area / 1e6, 5)} km²`,
  );
  interview.fact(
    'Water',
    `${counted(significant(volume, 4))} m³; ${rounded(volume / area, 3)} m deep on average, ${rounded(greatest, 3)} m at most`,
  );
  const deep = wet.filter((cell) => depths[cell] === greatest);
  const deepest = cellCentre(grid, deep[Math.floor(deep.length / 2)]);
  const size = Math.sqrt(area);
  const nearness = (cell: number): number => distance(cellCentre(grid, cell), [deepest[0] + size / 10, deepest[1]]);
  const spill = cellCentre(
    grid,
    wet.reduce((best, cell) => (nearness(cell) < nearness(best) ? cell : best)),
  );
  const placed = (point: Point): object => ({ x: toCentimetres(point)[0], y: toCentimetres(point)[1] });
  interview.guess('flow.wind', `The wind is an example: ${WIND.speed} m/s from the west. There are no inflows yet.`);
  interview.guess('dispersion', 'Dispersion is that of a patch a tenth as wide as the lake (Okubo 1971).');
  const [outline, ...islands] = rings?.map((ring) => ring.map(toCentimetres)) ?? [];
  return {
    ...startingScenario(
      { name, seconds: size / DRIFT, outputTimes: 120, mass: roundUp(volume / 1e5), place: placed(spill) },
      interview,
    ),
    model: 'basin',
    stations: [{ id: least < greatest ? 'Deepest point' : 'Middle', ...placed(deepest) }],
    flow: { type: 'computed', wind: WIND },
    dispersion: significant(patchDiffusivity(size / 10), 2),
    grid,
    ...(outline && { shoreline: { outline, islands } }),
    depth:
      outline && least === greatest && interview.given('depth') !== undefined ? greatest : writtenMap(grid, depths),
  };
}
