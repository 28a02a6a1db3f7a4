import { z } from 'zod';
import { constituentReference, measured, withMeasures } from '../scenario/constituent-schemas.ts';
import { objectsIn, readNames, type Loose } from '../scenario/names.ts';
import { readQuantity } from '../scenario/read-values.ts';
import { object } from '../scenario/value-schemas.ts';
import { readSettings, withSettings, writtenSettings } from './settings.ts';
import { usualConstituent, type Spot } from './water-body.ts';

function settingsSchema(document: Loose) {
  const names = readNames(document);
  const threshold = { title: 'Threshold', kind: 'quantity', measure: 'concentration', of: 'constituent' } as const;
  return withMeasures(
    { threshold: 'constituent' },
    object({
      constituent: constituentReference(names),
      threshold: measured(names, { ...threshold, above: 0, read: readQuantity }).optional(),
      /** The keys of a scenario's release, without `id` and `constituent`. They are checked as such. */
      release: z.looseObject({}).optional(),
    }),
  );
}

export const startingSpillResponse = (document: Loose): Loose => ({
  constituent: usualConstituent(document, document.releases),
  ...writtenSettings(document, 'spillResponse'),
});

export const readSpillResponse = (document: Loose): z.output<ReturnType<typeof settingsSchema>> =>
  readSettings(
    withSettings(document, 'spillResponse', startingSpillResponse(document)),
    'spillResponse',
    settingsSchema(document),
  );

export const releasesOf = ({ releases }: Loose, id: unknown): Loose[] =>
  objectsIn(releases).filter(({ constituent }) => constituent === id);

interface Limited {
  constituents: { id: string; arrivalThreshold?: number }[];
  standards: { constituent: string; bound: string; limit: number; statistic: { type: string } }[];
}

/** The strictest maximum that holds at all times, or else the constituent's arrival threshold. */
export function usualThreshold({ standards, constituents }: Limited, id: unknown): number | undefined {
  const limits = standards
    .filter((each) => each.constituent === id && each.bound === 'maximum' && each.statistic.type === 'instantaneous')
    .map(({ limit }) => limit);
  return limits.length > 0 ? Math.min(...limits) : constituents.find((each) => each.id === id)?.arrivalThreshold;
}

/** From the first release onward. Times are in seconds from the start of the run. */
export interface Intake {
  station: string;
  /**
   * `cleared` and `unaffected` are final. The run ended too soon for the rest: with the intake `still above` the
   * threshold, or with water above it that `may return` or `may arrive`.
   */
  status: 'cleared' | 'unaffected' | 'still above' | 'may return' | 'may arrive';
  arrival: number | null;
  peak: number;
  /** Null where nothing comes. */
  peakTime: number | null;
  /** When it last fell below the threshold. Null unless the status is `cleared` or `may return`. */
  allClear: number | null;
  /** Without the gaps. */
  timeAbove: number;
  /** Only where the water was above the threshold at some time before the release. */
  aboveBefore?: true;
  /** At each of the result's `times`. */
  values: number[];
}

export interface SpillResponseResult {
  constituent: string;
  unit: string;
  threshold: number;
  releases: { place: Spot; mass: number; time: number; duration: number }[];
  /** kg, for a constituent measured by mass. */
  massUnit: string;
  /** In order of arrival. */
  intakes: Intake[];
  times: number[];
  warnings: string[];
}
