import type { Interview } from './interview.ts';

const MINUTE = 60;
const HOUR = 3600;
const DAY = 86400;
const ROUND_TIMES = [
  1,
  10,
  ...[1, 2, 5, 10, 15, 30].map((n) => n * MINUTE),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  DAY,
];

interface Start {
  name: string;
  /** At least. */
  seconds: number;
  /** At most. */
  outputTimes: number;
  /** In kg. */
  mass: number;
  place: object;
}

function written(seconds: number): string {
  const units = [
    ['d', DAY],
    ['h', HOUR],
    ['min', MINUTE],
    ['s', 1],
  ] as const;
  const [unit, size] = units.find(([, each]) => seconds % each === 0)!;
  return `${seconds / size} ${unit}`;
}

/** What a network or a lake needs besides its shape, to run as it stands: a tracer, released once at `place`. */
export function startingScenario({ name, seconds, outputTimes, mass, place }: Start, interview: Interview) {
  const every =
    ROUND_TIMES.find((time) => time * outputTimes >= seconds) ?? DAY * Math.ceil(seconds / outputTimes / DAY);
  interview.guess('releases.*.mass', 'The release is an example, so that a first run has something to show.');
  return {
    format: 1,
    name: name.slice(0, 200),
    time: { duration: written(12 * every * Math.ceil(seconds / every / 12)), outputEvery: written(every) },
    constituents: [{ id: 'tracer', unit: 'mg/L' }],
    releases: [{ id: 'Example spill', constituent: 'tracer', mass, ...place }],
  };
}
