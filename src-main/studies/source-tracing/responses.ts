import { cellCentre } from '../../../shared/basin/grid.ts';
import { refuse } from '../../../shared/problems.ts';
import type { BasinGeometry, RiverGeometry, RunSummary } from '../../../shared/results.ts';
import type { Patch, Range } from '../../../shared/studies/source-tracing.ts';
import type { Spot } from '../../../shared/studies/water-body.ts';
import { mean } from '../../../shared/sums.ts';
import { evaluate, type StudyContext } from '../study.ts';
import type { Reversal } from './reversed-flow.ts';

/** Cells are taken in blocks, so that no more places than this are tried, nor more values kept. */
const MOST_PLACES = 4000;
const MOST_VALUES = 40_000_000;

/** A place that is tried, with the water that it stands for. `cell` is of the reversed run. */
export type Candidate = { cell: number; place: Spot } & ({ reach: string; at: Range } | { patch: Patch });

function riverCandidates({ reaches, cellCount: all }: RiverGeometry, most: number): Candidate[] {
  const block = Math.ceil(all / most);
  return reaches.flatMap(({ id, edges, firstCell, cellCount }) => {
    const forward = (edge: number): number => edges[cellCount] - edges[edge];
    return Array.from({ length: Math.ceil(cellCount / block) }, (_, i) => {
      const [first, end] = [i * block, Math.min(cellCount, (i + 1) * block)];
      const middle = (first + end - 1) >> 1;
      const place = { reach: id, at: (forward(middle) + forward(middle + 1)) / 2 };
      return { cell: firstCell + middle, place, reach: id, at: [forward(end), forward(first)] as Range };
    }).reverse();
  });
}

function basinCandidates(grid: BasinGeometry, field: Float32Array, most: number): Candidate[] {
  const { origin, cellSize, columns, rows } = grid;
  const wet = [...field.keys()].filter((cell) => !Number.isNaN(field[cell]));
  const block = Math.ceil(Math.sqrt(wet.length / most));
  const indexes = (cell: number): number[] => [cell % columns, Math.floor(cell / columns)];
  const offCentre = (cell: number): number => Math.hypot(...indexes(cell).map((i) => (i % block) - (block - 1) / 2));
  const blockOf = (cell: number): number[] => indexes(cell).map((i) => i - (i % block));
  return [...Map.groupBy(wet, (cell) => blockOf(cell).join()).values()].map((cells) => {
    const cell = cells.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
    const [x, y] = cellCentre(grid, cell);
    const [across, up] = blockOf(cell).map((i, axis): Range => {
      const end = Math.min(i + block, [columns, rows][axis]);
      return [origin[axis] + i * cellSize, origin[axis] + end * cellSize];
    });
    return { cell, place: { x, y }, patch: { x: across, y: up } };
  });
}

/** What a station reads after a unit release at one place. */
export class Response {
  /** The integral of the curve, at each multiple of `interval`. */
  readonly #dose: Float32Array;
  readonly #interval: number;
  readonly peak: number = 0;
  /** When it has risen halfway. */
  readonly front: number;

  constructor(dose: Float32Array, interval: number) {
    this.#dose = dose;
    this.#interval = interval;
    for (let i = 1; i < dose.length; i++) this.peak = Math.max(this.peak, (dose[i] - dose[i - 1]) / interval);
    let risen = 1;
    while (risen < dose.length - 1 && dose[risen] - dose[risen - 1] < 0.5 * this.peak * interval) risen++;
    this.front = (risen - 0.5) * interval;
  }

  get wholeDose(): number {
    return this.#dose[this.#dose.length - 1];
  }

  /** The mean over a window about an age, which is what a release of that duration gives. */
  mean(age: number, window: number): number {
    return (this.#doseAt(age + window / 2) - this.#doseAt(age - window / 2)) / window;
  }

  /** Past the end of the record, the curve keeps its last value. */
  #doseAt(age: number): number {
    if (age <= 0) return 0;
    const position = age / this.#interval;
    const index = Math.min(Math.floor(position), this.#dose.length - 2);
    return this.#dose[index] + (position - index) * (this.#dose[index + 1] - this.#dose[index]);
  }
}

export interface Responses {
  candidates: Candidate[];
  /** Of the first station's run. */
  summary: RunSummary;
  /** By station. */
  of(candidate: number): Response[];
}

/** One reversed run for each station. Its release lasts one interval, so each frame is a mean and no pulse is missed. */
export async function responsesAt(
  stations: Spot[],
  reversal: Reversal,
  constituent: string,
  [interval, count]: [number, number],
  context: StudyContext,
): Promise<Responses> {
  const most = Math.min(MOST_PLACES, MOST_VALUES / (stations.length * count));
  const done = stations.map(() => 0);
  let candidates: Candidate[] | undefined;
  const runs = stations.map(async (spot, station) => {
    const document = {
      ...reversal.document,
      time: { duration: count * interval, outputEvery: interval },
      stations: [],
      releases: [{ id: 'Station', ...reversal.mirror(spot), constituent, mass: 1, duration: interval }],
    };
    let [doses, sums] = [new Float32Array(), new Float64Array()];
    const { summary } = await evaluate(document, context, {
      fields: 'all',
      batch(frames, { geometries: [geometry], fieldStride }, progress) {
        if (fieldStride > 1)
          refuse('', 'The model is too large to trace in. Use larger cells, or set a later "earliest".');
        for (const { index, fields } of frames) {
          const [field] = fields!;
          candidates ??=
            geometry.kind === 'river'
              ? riverCandidates(geometry, most)
              : basinCandidates(geometry as BasinGeometry, field, most);
          if (index === 0)
            [doses, sums] = [new Float32Array(candidates.length * (count + 1)), new Float64Array(candidates.length)];
          candidates.forEach(({ cell }, i) => (doses[i * (count + 1) + index] = sums[i] += field[cell] * interval));
        }
        done[station] = progress;
        context.progress('Following the water back from the stations', mean(done));
      },
    });
    return { doses, summary };
  });
  const finished = await Promise.all(runs);
  return {
    candidates: candidates!,
    summary: finished[0].summary,
    of: (i) =>
      finished.map(({ doses }) => new Response(doses.subarray(i * (count + 1), (i + 1) * (count + 1)), interval)),
  };
}
