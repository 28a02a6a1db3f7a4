import type { Points, Subject, Trial } from '../../../shared/lab/trial.ts';
import { refuse, Refusal } from '../../../shared/problems.ts';
import type { RunSummary } from '../../../shared/results.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { quote } from '../../../shared/wording.ts';
import { simulate } from '../../models/simulate.ts';
import type { LineScheme } from '../../schemes/line-scheme.ts';
import { measureErrors, observedOrder } from './error-norms.ts';
import { portraits } from './portraits.ts';

type ScenarioSubject = Extract<Subject, { kind: 'scenario' }>;

/** The reference is the default scheme on cells this many times shorter. */
const REFERENCE_REFINEMENT = 4;

/** The user's river with another scheme, and with each cell and any given step cut `finer` times. */
function variant(document: ScenarioDocument, scheme: string, finer: number): RiverScenario {
  const river = requireScenario({ ...document, scheme, standards: [] });
  if (river.model !== 'river') refuse('model', 'The Method Lab compares schemes on rivers only.');
  if (river.steady === 'only')
    refuse('steady', 'A steady state does not depend on the scheme. Set it to "off" or "start".');
  if (finer === 1) return river;
  const written = document.reaches as object[];
  const reaches = river.reaches.map(({ cellSize }, index) => ({ ...written[index], cellSize: cellSize / finer }));
  const time = { ...river.time, step: river.time.step && river.time.step / finer };
  return variant({ ...document, reaches, time }, scheme, 1);
}

function curveOf(
  river: RiverScenario,
  { station, constituent }: ScenarioSubject,
): { curve: Points; summary: RunSummary } {
  const place = river.stations.findIndex(({ id }) => id === station);
  const variable = river.constituents.findIndex(({ id }) => id === constituent);
  if (place < 0 || variable < 0)
    refuse('', `The scenario has no ${quote(constituent)} at a station ${quote(station)}.`);
  const curve: Points = { x: [], y: [] };
  const summary = simulate(river, {
    wantsFields: false,
    begin() {},
    frame({ time, stations }) {
      curve.x.push(time);
      curve.y.push(stations[variable * river.stations.length + place]);
    },
  });
  return { curve, summary };
}

let remembered: { key: string; reference: Points } | undefined;

/** Every scheme of a comparison needs the same reference, so the last is kept. */
function referenceFor(subject: ScenarioSubject): Points {
  const key = JSON.stringify(subject);
  if (remembered?.key !== key) {
    remembered = { key, reference: curveOf(variant(subject.document, 'default', REFERENCE_REFINEMENT), subject).curve };
  }
  if (!remembered.reference.y.some((value) => value > 0)) {
    refuse('', `No ${quote(subject.constituent)} reaches ${quote(subject.station)}, so there is nothing to compare.`);
  }
  return remembered.reference;
}

function greatestCourant({ reaches }: RiverScenario, summary: RunSummary): number {
  const cellSizes = new Map(reaches.map(({ id, cellSize }) => [id, cellSize]));
  const rate = (summary.reaches ?? []).reduce(
    (most, { id, velocity }) => Math.max(most, Math.abs(velocity) / cellSizes.get(id)!),
    0,
  );
  return rate * summary.steps.longest;
}

export function scenarioTrial(scheme: LineScheme, subject: ScenarioSubject): Trial {
  const river = variant(subject.document, scheme.id, 1);
  const started = performance.now();
  const { curve: computed, summary } = curveOf(river, subject);
  const seconds = (performance.now() - started) / 1000;
  const reference = referenceFor(subject);
  const errors = {
    ...measureErrors(computed.y, reference.y),
    massError: summary.constituents[subject.constituent].massBalance.relativeError,
  };
  const warnings = summary.warnings.map(({ message }) => message);
  const refinement = { x: [1], y: [errors.l1] };
  try {
    refinement.y.push(measureErrors(curveOf(variant(subject.document, scheme.id, 2), subject).curve.y, reference.y).l1);
    refinement.x.push(0.5);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    warnings.push(`It cannot run on cells of half the size. ${error.message}`);
  }
  const courant = greatestCourant(river, summary);
  const order = observedOrder(refinement);
  return { computed, reference, errors, seconds, courant, refinement, order, warnings, ...portraits(scheme, courant) };
}
