import { toDigits } from '../../../shared/digits.ts';
import { describeProblem, Refusal, type Problem } from '../../../shared/problems.ts';
import type { Geometry } from '../../../shared/results.ts';
import { linksAbove } from '../../../shared/river/flow-order.ts';
import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import { validateScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { brief } from '../../../shared/studies/answer.ts';
import { readSpillResponse, usualThreshold } from '../../../shared/studies/spill-response.ts';
import type { Intake, SpillResponseResult } from '../../../shared/studies/spill-response.ts';
import { requireWaterBody, type Spot, type WaterBody } from '../../../shared/studies/water-body.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { evaluate, withTimes, type Evaluation, type StudyContext } from '../study.ts';
import { reverses } from '../varying-inputs.ts';
import { passageSince } from './passage.ts';

const SETTINGS = 'studies.spillResponse';
/** The study chooses its own output times, which also cap the step. */
const OUTPUTS = 400;
/** A spill that is over within this fraction of the run is run again, over its own span. */
const BRIEF = 0.25;

/** The release of the settings takes the place of the scenario's own, for its constituent. */
function withRelease(document: Loose, constituent: string, release: Loose): Loose {
  const others = objectsIn(document.releases).filter((other) => other.constituent !== constituent);
  let id = 'Spill';
  while (others.some((other) => other.id === id)) id += "'";
  const releases = [...others, { ...release, id, constituent }];
  const changed = { ...document, releases, ...(document.steady === 'only' && { steady: 'start' }) };
  const outcome = validateScenario(changed);
  if (outcome.ok) return changed;
  const moved = (path: string): string => path.replace(`releases.${id}`, `${SETTINGS}.release`);
  throw new Refusal(outcome.problems.map(({ path, message }) => ({ path: moved(path), message })));
}

function checkSpill({ stations, releases, time }: WaterBody, constituent: string, threshold?: number): number {
  const own = releases.filter((release) => release.constituent === constituent);
  const faults: [boolean, string, string][] = [
    [stations.length === 0, 'stations', 'Add a station at each intake.'],
    [own.length === 0, `${SETTINGS}.release`, `The scenario has no release of ${quote(constituent)}. Give one.`],
    [own.some((release) => release.time >= time.duration), 'time.duration', 'The run ends before the release begins.'],
    [threshold === undefined, `${SETTINGS}.threshold`, 'Give the concentration at which an intake must close.'],
  ];
  const problems = faults.filter(([isAtFault]) => isAtFault).map(([, path, message]) => ({ path, message }));
  if (problems.length > 0) throw new Refusal(problems);
  return threshold!;
}

/** The cells whose water may yet come to a station: those above it, in a river that flows one way. */
function cellsThatReach(scenario: WaterBody, geometry: Geometry, station: number, field: Float32Array): Float32Array[] {
  if (scenario.model !== 'river' || geometry.kind !== 'river' || reverses(scenario.inflows, scenario.time.duration))
    return [field];
  const { reach, at } = scenario.stations[station];
  const own = geometry.reaches.find(({ id }) => id === reach)!;
  const above = { firstCell: own.firstCell, cellCount: own.edges.filter((edge) => edge < at).length };
  return [above, ...linksAbove(geometry.reaches, own.from)].map(({ firstCell, cellCount }) =>
    field.subarray(firstCell, firstCell + cellCount),
  );
}

interface Watch {
  run: Evaluation;
  intakes: Intake[];
}

interface Spill {
  constituent: string;
  threshold: number;
  /** When the first release begins. */
  released: number;
}

function statusOf(hasArrived: boolean, isAbove: boolean, isPending: boolean): Intake['status'] {
  if (isAbove) return 'still above';
  if (isPending) return hasArrived ? 'may return' : 'may arrive';
  return hasArrived ? 'cleared' : 'unaffected';
}

/** A standard at the threshold follows each station at every step. */
async function watchIntakes(document: Loose, spill: Spill, context: StudyContext): Promise<Watch> {
  const { constituent, threshold, released } = spill;
  const scenario = requireWaterBody(document);
  const { duration } = scenario.time;
  const variable = scenario.constituents.findIndex(({ id }) => id === constituent);
  const watched = {
    ...withTimes(document, { outputEvery: duration / OUTPUTS }),
    standards: [{ id: 'Threshold', constituent, limit: threshold }],
  };
  let last: Float32Array = new Float32Array();
  const run = await evaluate(watched, context, {
    fields: 'last',
    batch(frames, _, progress) {
      last = frames.at(-1)?.fields?.[variable] ?? last;
      context.progress('Following the spill', progress);
    },
  });
  const isReleasing = scenario.releases.some(
    (each) => each.constituent === constituent && each.time + each.duration > duration,
  );
  const intakes = run.summary.standards![0].stations.map((judged, index): Intake => {
    const { station } = judged;
    const values = run.series(variable, index);
    const followed = { ...judged, ...run.summary.stations[station][constituent] };
    const passage = passageSince(released, threshold, followed, { times: run.times, values });
    const isAbove = passage.arrival !== null && values.at(-1)! > threshold;
    const cells = cellsThatReach(scenario, run.layout.geometries[0], index, last);
    const isPending = isReleasing || cells.some((part) => part.some((value) => value > threshold));
    return {
      station,
      status: statusOf(passage.arrival !== null, isAbove, isPending),
      ...passage,
      allClear: isAbove ? null : passage.allClear,
      values: Array.from(values, brief),
    };
  });
  return { run, intakes };
}

/** When all is over, or Infinity if it is not. */
function endOfSpill(intakes: Intake[]): number {
  const ends = intakes.map(({ status, allClear, peakTime }) =>
    status === 'cleared' ? allClear! : status === 'unaffected' ? (peakTime ?? 0) : Infinity,
  );
  return Math.max(...ends) || Infinity;
}

function* doubts(intakes: Intake[]): Generator<string> {
  const named = (test: (intake: Intake) => boolean): string =>
    listOf(
      intakes.filter(test).map(({ station }) => quote(station)),
      'and',
    );
  const above = named(({ status }) => status === 'still above');
  const pending = named(({ status }) => status === 'may arrive' || status === 'may return');
  const early = named(({ aboveBefore }) => aboveBefore === true);
  if (above) yield `The run ends before the all-clear at ${above}. Lengthen the run.`;
  if (pending) yield `When the run ends, water above the threshold could still come to ${pending}. Lengthen the run.`;
  if (early)
    yield `The water is above the threshold before the release at ${early}. Only what follows the release is counted.`;
}

export async function planSpillResponse(given: ScenarioDocument, context: StudyContext): Promise<SpillResponseResult> {
  requireWaterBody(given);
  const { constituent, release, ...settings } = readSpillResponse(given);
  const document = release ? withRelease(given, constituent, release) : given;
  const scenario = requireWaterBody(document);
  const threshold = checkSpill(scenario, constituent, settings.threshold ?? usualThreshold(scenario, constituent));
  const releases = scenario.releases
    .filter((each) => each.constituent === constituent)
    .map(({ mass, time, duration, ...at }) => {
      const place: Spot = 'reach' in at ? { reach: at.reach, at: at.at } : { x: at.x, y: at.y };
      return { place, mass, time, duration };
    });

  const spill = { constituent, threshold, released: Math.min(...releases.map(({ time }) => time)) };
  const whole = await watchIntakes(document, spill, context);
  const span = 1.25 * Math.max(endOfSpill(whole.intakes), ...releases.map(({ time, duration }) => time + duration));
  const close =
    span < BRIEF * scenario.time.duration
      ? await watchIntakes(withTimes(document, { duration: span }), spill, context)
      : whole;
  // Only the whole run can tell that no more is to come.
  const agrees = close.intakes.every(({ allClear }, i) => (allClear === null) === (whole.intakes[i].allClear === null));
  const { run, intakes: timed } = agrees ? close : whole;
  const intakes = timed.map((intake, i) => ({ ...intake, status: whole.intakes[i].status }));

  const { label: unit, amountUnit: massUnit } = scenario.constituents.find(({ id }) => id === constituent)!.unit;
  // The closer run resolves the peaks better, but would complain of whatever it ends too soon for.
  const ofPeaks = ({ path }: Problem): boolean => path.startsWith('stations.');
  const problems = [
    ...run.summary.warnings.filter(ofPeaks),
    ...whole.run.summary.warnings.filter((each) => !ofPeaks(each)),
  ];
  return {
    constituent,
    unit,
    threshold,
    releases,
    massUnit,
    intakes: intakes.toSorted((a, b) => (a.arrival ?? Number.MAX_VALUE) - (b.arrival ?? Number.MAX_VALUE)),
    times: Array.from(run.times, (time) => toDigits(time, 10)),
    warnings: [...doubts(intakes), ...problems.map(describeProblem)],
  };
}
