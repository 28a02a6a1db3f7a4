import { z } from 'zod';
import { LIMITS } from '../../shared/limits.ts';
import { frameCountOf, type Geometry, type RunLayout, type RunSummary } from '../../shared/results.ts';
import { refuseMissingResults, type RunRow } from './rows.ts';
import {
  anObject,
  byId,
  number,
  numbered,
  problems,
  standard,
  testOf,
  text,
  texts,
  verdict,
  worded,
} from './shapes.ts';

const count = z.int().min(0).max(LIMITS.cellValues);
const length = z.number().positive();
const cells = { firstCell: count, cellCount: count };
const placed = { ...cells, part: text.optional() };
const date = text.refine((written) => !Number.isNaN(Date.parse(written)));

const geometry = z.discriminatedUnion('kind', [
  z.object({
    ...placed,
    kind: z.literal('river'),
    reaches: z.array(z.object({ ...cells, ...worded('id', 'from', 'to'), edges: z.array(z.number()) })),
  }),
  z.object({
    ...placed,
    kind: z.literal('basin'),
    origin: z.tuple([z.number(), z.number()]),
    cellSize: length,
    columns: count,
    rows: count,
  }),
  z.object({ ...placed, kind: z.literal('radial'), innerRadius: z.number(), radius: length }),
]);

const isLayout = testOf<RunLayout>()(
  z.object({
    variables: z.array(z.object({ ...worded('id', 'unit'), kind: z.enum(['constituent', 'water']) })).min(1),
    stations: texts,
    geometries: z.array(geometry).min(1),
    cellCount: count,
    duration: length,
    outputEvery: length,
    frameCount: z.int().max(LIMITS.outputTimes + 2),
    fieldStride: z.int().min(1),
    start: date.optional(),
  }),
);

const judgement = { verdict, ...numbered('value', 'firstExceedance', 'lastExceedance', 'duration') };
const massBalance = z.object({ unit: text, ...numbered('initial', 'in', 'out', 'reacted', 'final', 'relativeError') });
const body = {
  ...worded('model', 'scheme'),
  cells: number,
  steps: z.object({ ...numbered('count', 'shortest', 'longest'), chosenBy: text }),
  constituents: byId(z.object({ unit: text, ...numbered('min', 'max'), massBalance })),
  reaches: z
    .array(z.object({ id: text, ...numbered('flow', 'depth', 'width', 'velocity', 'dispersion', 'travelTime') }))
    .optional(),
  basin: z
    .object({
      ...numbered('wetCells', 'area', 'volume', 'meanDepth', 'maxDepth', 'flushingTime', 'maxSpeed'),
      currentCorrection: number,
      levelRange: z.tuple([number, number]),
    })
    .optional(),
  radial: z.object(numbered('initialGap', 'finalGap', 'rimVelocity', 'inversePeclet')).optional(),
};
const compliance = z.object({
  ...standard,
  water: z.object({
    ...judgement,
    worstPlace: anObject.nullable(),
    periods: z.array(z.tuple([number, number])),
  }),
  stations: z.array(z.object({ ...judgement, station: text })),
});

const isSummary = testOf<RunSummary>()(
  z.object({
    ...body,
    name: text,
    stations: byId(byId(z.object(numbered('peak', 'peakTime', 'arrivalTime', 'arrivalThreshold')))),
    standards: z.array(compliance).optional(),
    warnings: problems,
    parts: byId(z.object(body)).optional(),
    links: byId(z.object({ volume: number, amounts: byId(number) })).optional(),
  }),
);

function holdsItsCells(shape: Geometry): boolean {
  if (shape.kind === 'basin') return shape.columns * shape.rows === shape.cellCount;
  if (shape.kind === 'radial') return true;
  return shape.reaches.every(
    ({ firstCell, cellCount, edges }) => edges.length === cellCount + 1 && firstCell + cellCount <= shape.cellCount,
  );
}

/** Its counts size arrays and loops, so they must also agree with one another and with the run's row. */
export function checkedLayout(layout: unknown, { frames, startedAt }: RunRow): RunLayout {
  const isSound =
    isLayout(layout) &&
    z.iso.datetime().safeParse(startedAt).success &&
    layout.frameCount === frames &&
    layout.frameCount === frameCountOf(layout) &&
    layout.geometries.every((each) => each.firstCell + each.cellCount <= layout.cellCount && holdsItsCells(each));
  return isSound ? layout : refuseMissingResults();
}

export const checkedSummary = (summary: unknown): RunSummary => (isSummary(summary) ? summary : refuseMissingResults());
