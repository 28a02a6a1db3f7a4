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

function* timeLimits(document: Loose): Generator<Problem> {
  const time = isObject(document.time) ? document.time : {};
  const duration = valueOrNaN(time.duration, 'time');
  const intervals = (key: string): number => {
    const interval = valueOrNaN(time[key], 'time');
    return interval > 0 ? Math.ceil(duration / interval) : NaN;
  };
  const tooMany = (key: string, count: number, noun: string, limit: number): Problem => ({
    path: `time.${key}`,
    message: `This gives ${counted(count)} ${noun}, and the limit is ${counted(limit)}. Make it longer, or the run shorter.`,
  });
  const outputs = intervals('outputEvery');
  const stationValues = outputs * objectsIn(document.stations).length * objectsIn(document.constituents).length;
  if (outputs > LIMITS.outputTimes) yield tooMany('outputEvery', outputs, 'output times', LIMITS.outputTimes);
  else if (stationValues > LIMITS.stationValues) {
    yield tooMany('outputEvery', stationValues, 'station values', LIMITS.stationValues);
  }
  if (intervals('step') > LIMITS.steps) yield tooMany('step', intervals('step'), 'steps', LIMITS.steps);
}

/** `path` is the key to change, and `advice` says how. */
export function cellLimit(document: Loose, cells: number, path: string, advice: string): Problem[] {
  const constituents = Math.max(1, objectsIn(document.constituents).length);
  const limit = Math.min(LIMITS.cells, Math.floor(LIMITS.cellValues / constituents));
  if (!(cells > limit)) return [];
  const condition = limit < LIMITS.cells ? ` with ${constituents} constituents` : '';
  return [
    {
      path,
      message: `The model has ${counted(cells)} cells, and the limit${condition} is ${counted(limit)}. ${advice}`,
    },
  ];
}

export function commonChecks(document: Loose): Problem[] {
  return [...duplicateIds(document), ...timeLimits(document)];
}
