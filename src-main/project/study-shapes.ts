import { z } from 'zod';
import { refuse } from '../../shared/problems.ts';
import { STUDY_TITLES, type StudyKind, type StudyResults } from '../../shared/studies/kinds.ts';
import {
  anObject,
  byId,
  number,
  numbered,
  numbers,
  problems,
  standard,
  testOf,
  text,
  texts,
  verdict,
  worded,
} from './shapes.ts';

/** What a stored study must hold for its view and its report section. A key that is added later needs no line here. */

const pair = z.tuple([number, number]);
const listOf = <Keys extends z.ZodRawShape>(keys: Keys) => z.array(z.object(keys));

const calibration = z.object({
  parameters: byId(
    z.object({
      ...worded('label', 'status'),
      ...numbered('value', 'standardError', 'guess', 'min', 'max'),
      interval: pair.nullable(),
    }),
  ),
  correlations: z.array(numbers),
  series: listOf({
    ...worded('id', 'station'),
    variable: z.object(worded('id', 'kind', 'unit')),
    scores: anObject,
    scoresAtGuess: anObject,
    samples: listOf(numbered('time', 'value', 'model')),
    curve: z.object({ times: numbers, fitted: numbers, atGuess: numbers }),
  }),
  moments: listOf({ ...worded('constituent', 'from', 'to'), ...numbered('distance', 'velocity', 'dispersion') }),
  starts: listOf({ ...worded('from', 'ending'), ...numbered('iterations', 'behind') }),
  weighting: text,
  ...numbered('runs', 'failedRuns'),
  warnings: texts,
});

const chance = { ...numbered('broken', 'met', 'unknown', 'chance'), interval: pair };
const band = { ...worded('constituent', 'unit'), curves: z.array(numbers) };

const uncertainty = z.object({
  members: z.object(numbered('planned', 'finished', 'failed')),
  seed: number,
  inputs: listOf(worded('parameter', 'label', 'distribution')),
  standards: listOf({
    ...standard,
    water: z.object(chance).nullable(),
    stations: listOf({ ...chance, station: text }),
  }),
  outputs: listOf({
    ...worded('constituent', 'unit', 'measure'),
    percentiles: numbers,
    ranking: listOf({ ...worded('parameter', 'effect'), share: number }),
  }),
  times: numbers,
  bands: listOf({ ...band, station: text }),
  profile: z.object({ distances: numbers, bands: listOf(band) }).optional(),
  failures: listOf({ member: number, problems }),
  warnings: texts,
});

const emission = z.object(numbered('concentration', 'load'));
const outcome = z.object({ verdict, value: number, place: anObject.nullable() });

const allowableLoad = z.object({
  ...numbered('concentration', 'load'),
  ...worded('outcome', 'constituent', 'unit', 'loadUnit', 'sharing', 'judgeAt', 'basis'),
  discharges: listOf({
    ...worded('id', 'kind'),
    ...numbered('flow', 'cut'),
    present: emission,
    allowed: emission.nullable(),
  }),
  binding: z.object({ standard: text, place: anObject.nullable(), time: number }).nullable(),
  standards: listOf({ ...standard, present: outcome, final: outcome }),
  trials: listOf({ load: number, passes: z.boolean(), values: numbers }),
  profile: z.object({ distances: numbers, present: numbers, final: numbers }).optional(),
  warnings: texts,
});

const release = z.object({ place: anObject, ...numbered('mass', 'time', 'duration') });

const spillResponse = z.object({
  ...worded('constituent', 'unit', 'massUnit'),
  threshold: number,
  releases: z.array(release),
  intakes: listOf({
    ...worded('station', 'status'),
    ...numbered('arrival', 'peak', 'peakTime', 'allClear', 'timeAbove'),
    values: numbers,
  }),
  times: numbers,
  warnings: texts,
});

const sourceTracing = z.object({
  ...worded('constituent', 'unit', 'massUnit'),
  best: release,
  range: z.object({
    time: pair,
    mass: pair,
    duration: pair,
    stretches: listOf({ reach: text, at: pair, time: pair, mass: pair }).optional(),
    patches: listOf({ x: pair, y: pair }).optional(),
  }),
  ...numbered('modelError', 'misfit'),
  stations: listOf({ station: text, samples: listOf(numbered('time', 'value')), times: numbers, fitted: numbers }),
  warnings: texts,
});

const TESTS: Record<StudyKind, (result: unknown) => boolean> = {
  calibration: testOf<StudyResults['calibration']>()(calibration),
  uncertainty: testOf<StudyResults['uncertainty']>()(uncertainty),
  allowableLoad: testOf<StudyResults['allowableLoad']>()(allowableLoad),
  spillResponse: testOf<StudyResults['spillResponse']>()(spillResponse),
  sourceTracing: testOf<StudyResults['sourceTracing']>()(sourceTracing),
};

export function checkedStudy<Study extends { kind: StudyKind; result: unknown }>(study: Study): Study {
  if (TESTS[study.kind](study.result)) return study;
  refuse(
    STUDY_TITLES[study.kind],
    'The findings of this study are damaged in the project file. Delete them, or start the study again.',
  );
}
