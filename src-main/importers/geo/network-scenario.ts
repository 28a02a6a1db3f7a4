import { groupBy } from '../../../shared/group-by.ts';
import { toCentimetres } from '../../../shared/plane.ts';
import { createSection } from '../../../shared/river/sections.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { sum } from '../../../shared/sums.ts';
import type { Flowline } from './flowlines.ts';
import type { Interview } from './interview.ts';
import type { FeatureLayer } from './layer.ts';
import { guessFlows, type Watered } from './network-flows.ts';
import { distance, roundUp, significant } from './plane.ts';
import { stemOf } from './source-file.ts';
import { startingScenario } from './starting-scenario.ts';

const CELLS = 2500;
const ROUGHNESS = 0.05;

const middleFlow = ({ outflow, gain }: Watered): number => outflow - gain / 2;

/** Downstream hydraulic geometry, with the flow in m3/s and the area in km2. */
function hydraulicsOf(line: Watered) {
  const width = significant(Math.max(0.3, 7.2 * Math.sqrt(middleFlow(line))), 2);
  const slope = line.slope || significant(0.03 * Math.max(0.5, line.totalArea || line.area) ** -0.45, 2);
  return { type: 'manning' as const, width, slope, roughness: ROUGHNESS };
}

function travelTime(line: Watered): number {
  const flow = middleFlow(line);
  return (line.length * createSection({ ...hydraulicsOf(line), sideSlope: 0 }).areaAt(flow)) / flow;
}

/** From a headwater to the largest outlet, by the greater flow at each confluence. */
function mainStem(lines: Watered[]): Watered[] {
  const arriving = groupBy(lines, ({ to }) => to);
  const starts = new Set(lines.map(({ from }) => from));
  const largest = (among: Watered[]): Watered =>
    among.reduce((best, line) => (line.outflow > best.outflow ? line : best));
  const stem = [largest(lines.filter(({ to }) => !starts.has(to)))];
  while (arriving.has(stem.at(-1)!.from)) stem.push(largest(arriving.get(stem.at(-1)!.from)!));
  return stem.reverse();
}

/** Attributes, and not the drawing, say which way a line runs: one whose far end meets its feeder is turned round. */
function nodePositions(lines: Watered[]): { positions: Map<string, Point>; courses: Point[][] } {
  const positions = new Map<string, Point>();
  const leaving = groupBy(lines, ({ from }) => from);
  const courses = lines.map(({ from, to, course }) => {
    const [top, next] = [positions.get(from), leaving.get(to)?.[0].course];
    const misfit = (start: Point, end: Point): number =>
      top ? distance(top, start) : next ? Math.min(distance(end, next[0]), distance(end, next.at(-1)!)) : 0;
    const [first, last] = [course[0], course.at(-1)!];
    const downstream = misfit(last, first) < misfit(first, last) ? course.toReversed() : course;
    if (!top) positions.set(from, downstream[0]);
    if (!positions.has(to)) positions.set(to, downstream.at(-1)!);
    return downstream;
  });
  return { positions, courses };
}

const metresOf = ({ length }: Flowline): number => Number(length.toFixed(3));

export function networkScenario(flowlines: Flowline[], layer: FeatureLayer, interview: Interview): ScenarioDocument {
  const lines = guessFlows(flowlines, interview);
  const usual = `${roundUp(sum(lines.map(({ length }) => length)) / CELLS)} m`;
  const cellSize = interview.measure(
    'cellSize',
    interview.assume('cellSize', usual, 'Chosen for a quick first run.'),
    'length',
  );
  const { positions, courses } = nodePositions(lines);
  const stem = mainStem(lines);
  const [middle, outlet] = [stem[Math.floor(stem.length / 2)], stem.at(-1)!];
  const seconds = 1.5 * sum(stem.map(travelTime));
  const spill = { reach: stem[0].id, at: significant(stem[0].length / 4, 2) };
  interview.guess('reaches.*.hydraulics.width', 'Width is 7.2 √Q, in m and m³/s.');
  const unsloped = lines.filter(({ slope }) => Number.isNaN(slope)).map(({ id }) => id);
  interview.guess('reaches.*.hydraulics.slope', 'Slope is 0.03 A^−0.45, with the drainage area A in km².', unsloped);
  interview.guess('reaches.*.hydraulics.roughness', `Manning's n is ${ROUGHNESS}.`);
  const mass = roundUp((outlet.outflow * seconds) / 10_000);
  return {
    ...startingScenario(
      { name: outlet.name || stemOf(layer), seconds, outputTimes: 600, mass, place: spill },
      interview,
    ),
    description: `Imported from ${layer.name}.`,
    model: 'river',
    stations: [
      { id: 'Midway', reach: middle.id, at: significant(middle.length / 2, 2) },
      { id: 'Outlet', reach: outlet.id, at: metresOf(outlet) },
    ],
    inflows: lines.flatMap(({ id, from, source }) =>
      source ? { id: `Headwater ${id}`, node: from, flow: source } : [],
    ),
    reaches: lines.map((line, index) => ({
      ...{ id: line.id, from: line.from, to: line.to, length: metresOf(line), cellSize },
      hydraulics: hydraulicsOf(line),
      dispersion: { estimator: 'deng' },
      ...(line.share !== undefined && { share: line.share }),
      ...(line.gain > 0 && { lateralInflow: { flow: line.gain } }),
      ...(line.gain < 0 && { lateralOutflow: { flow: -line.gain } }),
      points: courses[index].slice(1, -1).map(toCentimetres),
    })),
    nodes: [...positions].map(([id, position]) => {
      const [x, y] = toCentimetres(position);
      return { id, x, y };
    }),
  };
}
