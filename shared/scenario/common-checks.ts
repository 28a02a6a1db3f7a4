import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems.ts';
import { DIMENSIONS, type DimensionName } from '../units/dimensions.ts';
import { parseQuantity } from '../units/quantity.ts';
import { counted, quote } from '../wording.ts';
import { isObject, objectsIn, textsAt, type Loose } from './names.ts';

// Checks that span several keys read the document as written and pass over what is unreadable,
// so that they are listed together with the faults of single values.

/** A quantity's value, or NaN, which fails every comparison. */
export function valueOrNaN(written: unknown, dimension: DimensionName): number {
  const outcome = parseQuantity(written, DIMENSIONS[dimension]);
  return outcome.ok ? outcome.value : NaN;
}

function* duplicateIds(document: Loose): Generator<Problem> {
  for (const [key, items] of Object.entries(document)) {
    const seen = new Set<string>();
    for (const id of textsAt(objectsIn(items), 'id')) {
      if (seen.has(id)) yield { path: `${key}.${id}.id`, message: `Two ${key} are called ${quote(id)}. Rename one.` };
      seen.add(id);
    }
  }
}

/** How many of an interval of `time` make the run. */
function intervals({ time }: Loose, key: 'outputEvery' | 'step'): number {
  if (!isObject(time)) return NaN;
  const interval = valueOrNaN(time[key], 'time');
  return interval > 0 ? Math.ceil(valueOrNaN(time.duration, 'time') / interval) : NaN;
}

const tooOften = (key: string, count: number, noun: string, limit: number): Problem => ({
  path: `time.${key}`,
  message: `This gives ${counted(count)} ${noun}, and the limit is ${counted(limit)}. Make it longer, or the run shorter.`,
});

const stationCount = (document: Loose): number =>
  [document, ...objectsIn(document.parts)].reduce((count, { stations }) => count + objectsIn(stations).length, 0);

function* timeLimits(document: Loose): Generator<Problem> {
  const [outputs, steps] = [intervals(document, 'outputEvery'), intervals(document, 'step')];
  const stationValues = outputs * stationCount(document) * objectsIn(document.constituents).length;
  if (outputs > LIMITS.outputTimes) yield tooOften('outputEvery', outputs, 'output times', LIMITS.outputTimes);
  else if (stationValues > LIMITS.stationValues) {
    yield tooOften('outputEvery', stationValues, 'station values', LIMITS.stationValues);
  }
  if (steps > LIMITS.steps) yield tooOften('step', steps, 'steps', LIMITS.steps);
}

function* stationLimits(document: Loose): Generator<Problem> {
  const stations = stationCount(document);
  for (const key of ['constituents', 'standards']) {
    const count = objectsIn(document[key]).length;
    const limit = Math.floor(LIMITS.stationSeries / count);
    if (stations <= limit) continue;
    yield {
      path: document.model === 'linked' ? 'parts' : 'stations',
      message: `There are ${counted(stations)} stations, and the limit with ${counted(count)} ${key} is ${counted(limit)}.`,
    };
  }
}

/** The most cells that there may be, and the words that say what has lowered it. */
function mostCells({ constituents, standards, flow }: Loose): [limit: number, condition: string] {
  const lowered = (total: number, list: unknown, noun: string): [number, string] => {
    const count = objectsIn(list).length;
    return [Math.floor(total / count), ` with ${counted(count)} ${noun}`];
  };
  return [
    lowered(LIMITS.cellValues, constituents, 'constituents'),
    lowered(LIMITS.cellValues, standards, 'standards'),
    lowered(LIMITS.cellFrames, isObject(flow) && flow.period && flow.frames, 'frames that repeat'),
  ].reduce((least, other) => (other[0] < least[0] ? other : least), [LIMITS.cells, '']);
}

/** The most steps that a model may take with this many cells times constituents. */
export const mostSteps = (values: number): number => Math.min(LIMITS.steps, Math.floor(LIMITS.work / values));

function* workLimits(document: Loose, cells: number): Generator<Problem> {
  const limit = mostSteps(cells * objectsIn(document.constituents).length);
  for (const key of ['outputEvery', 'step'] as const) {
    const steps = intervals(document, key);
    if (limit > 0 && steps > limit && steps <= (key === 'step' ? LIMITS.steps : LIMITS.outputTimes)) {
      yield tooOften(key, steps, `steps of ${counted(cells)} cells`, limit);
    }
  }
}

/** `path` is the key to change, and `advice` says how. */
export function cellLimit(document: Loose, cells: number, path: string, advice: string): Problem[] {
  const [limit, condition] = mostCells(document);
  if (!(cells > limit)) return [...workLimits(document, cells)];
  const message = `The model has ${counted(cells)} cells, and the limit${condition} is ${counted(limit)}. ${advice}`;
  return [{ path, message }];
}

export function commonChecks(document: Loose): Problem[] {
  return [...duplicateIds(document), ...timeLimits(document), ...stationLimits(document)];
}
