import { InvalidArgumentError, Option, type Command } from 'commander';
import { WALL_IDS, type WallId } from '../../../shared/lab/stability-vorticity.ts';
import { DEFAULTS, RANGES } from '../../../shared/lab/stability-settings.ts';
import type { Pair } from '../../../shared/lab/stability.ts';

export interface StabilityFlags {
  scheme?: string;
  scenario?: string;
  dimensions?: '1' | '2';
  diffusionNumber?: number;
  wall?: WallId;
  intervals: number;
  power: number;
  maxCourant?: number;
  maxDiffusion?: number;
  at?: Pair;
  json?: boolean;
}

const numberIn =
  ([least, most]: readonly [number, number], kind: 'number' | 'whole number' = 'number') =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Use a ${kind} from ${least} to ${most}.`);
  };

function point(text: string): Pair {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InvalidArgumentError('Use two numbers with a comma between, such as 0.5,0.3.');
  return parts.map(numberIn(RANGES.number)) as Pair;
}

export function withStabilityFlags(command: Command): void {
  command
    .option('--scheme <id>', "the scheme to map (default: the scenario's)")
    .addOption(new Option('--dimensions <count>', 'of the scheme (default: 2 for a basin, else 1)').choices(['1', '2']))
    .addOption(
      new Option('--diffusion-number <number>', 'in two dimensions, hold it and map over both Courant numbers')
        .argParser(numberIn(RANGES.number))
        .conflicts('maxDiffusion'),
    )
    .addOption(
      new Option('--wall <formula>', 'map the stream-function and vorticity calculation with this wall formula')
        .choices(WALL_IDS)
        .conflicts(['dimensions', 'diffusionNumber']),
    )
    .option(
      '--intervals <count>',
      'of the line whose matrix is measured',
      numberIn(RANGES.intervals, 'whole number'),
      DEFAULTS.intervals,
    )
    .option(
      '--power <count>',
      'the power of the matrix whose norm is mapped',
      numberIn(RANGES.power, 'whole number'),
      DEFAULTS.power,
    )
    .option('--max-courant <number>', 'where the map ends (default: to suit the scheme)', numberIn(RANGES.axis))
    .option('--max-diffusion <number>', 'likewise', numberIn(RANGES.axis))
    .option('--at <courant,diffusion>', 'also measure one point of the map, and run the scheme there', point)
    .option('--json', 'print it as JSON');
}
