import { cellSizeText, lengthText } from '../advice-lengths.ts';
import { roundCellSize } from '../basin/grid.ts';
import type { Problem } from '../problems.ts';
import type { Reach, RiverScenario } from '../scenario/river-schema.ts';
import { quote, rounded } from '../wording.ts';
import { Journeys, type Arrival } from './journeys.ts';
import type { StartingFlows } from './starting-flows.ts';

/** Doubts about a river that can run, judged at its starting flows. */

/** The cells or steps that a cloud's standard deviation should span, and the number at which a new size aims. */
const [LEAST, AMPLE] = [2, 4];
/** The cells that water may cross in a given step where it also reacts or meets other water. */
const MOST_CROSSED = 4;

/** A release's cloud where it is seen. `spread` is its standard deviation in time. */
interface Passage extends Arrival {
  release: string;
  spread: number;
}

const seenAt = ({ station }: Arrival): string => (station === undefined ? 'the outlet' : `station ${quote(station)}`);

const describe = (passage: Passage): string => `The cloud of ${quote(passage.release)} reaches ${seenAt(passage)}`;

/** Narrowest first. A station at the release itself sees a point, which nothing resolves. */
function passagesOf({ releases, time }: RiverScenario, journeys: Journeys): Passage[] {
  const passages = releases.flatMap((release) => {
    const within = time.duration - release.time;
    return [...(release.mass > 0 ? journeys.from(release, within) : [])]
      .filter((arrival) => arrival.distance > 0 && arrival.time < within)
      .map((arrival) => ({
        ...arrival,
        release: release.id,
        spread: Math.sqrt(arrival.variance + release.duration ** 2 / 12),
      }));
  });
  return passages.sort((a, b) => a.spread - b.spread);
}

function spikes(passages: Passage[]): Problem[] {
  const releases = new Set(passages.filter(({ spread }) => spread === 0).map(({ release }) => release));
  return [...releases].map((id) => ({
    path: `releases.${id}.duration`,
    message:
      'Without dispersion a sudden release stays a spike, so its peak will depend on the cell size alone. ' +
      'Give it a duration, or give the river dispersion.',
  }));
}

/** Each reach on a cloud's way blurs it by about the time that the water takes to cross a cell. */
function* coarseCells(flows: StartingFlows, passages: Passage[]): Generator<Problem> {
  const { scenario } = flows;
  const judged = new Set<Reach>();
  for (const passage of passages) {
    for (let trail = passage.trail; trail; trail = trail.before) {
      const { reach } = trail;
      if (judged.has(reach)) continue;
      judged.add(reach);
      const width = passage.spread * (trail === passage.trail ? passage.water : flows.at(reach, reach.length)).speed;
      if (width >= LEAST * Math.min(reach.cellSize, reach.length) || !(width > 0)) continue;
      yield {
        path: `reaches.${reach.id}.cellSize`,
        message:
          `${describe(passage)} with a standard deviation of about ${lengthText(width, scenario.units)}, ` +
          'too narrow for these cells, so its peak will be too low. ' +
          `Use cells of ${cellSizeText(width / AMPLE, scenario.units)} or less.`,
      };
    }
  }
}

function* longSteps(flows: StartingFlows, narrowest: Passage | undefined): Generator<Problem> {
  const { time, processes, inflows, loads } = flows.scenario;
  if (time.step === undefined) return;
  const step = Math.min(time.step, time.outputEvery);
  const remedy = (seconds: number): string =>
    `Use ${roundCellSize(seconds)} s or less, or leave it out to have it chosen.`;
  if (narrowest && narrowest.spread < LEAST * step) {
    const cloud = `${describe(narrowest)} with a standard deviation of about ${rounded(narrowest.spread, 2)} s`;
    yield {
      path: 'time.step',
      message: `${cloud}, so this step may miss its peak. ${remedy(narrowest.spread / AMPLE)}`,
    };
  } else if (processes.length + loads.length > 0 || inflows.length > 1) {
    const [fastest] = flows.reaches
      .map((reach) => ({ id: reach.id, crossing: reach.cellSize / flows.at(reach, reach.length).speed }))
      .sort((a, b) => a.crossing - b.crossing);
    if (!(step > MOST_CROSSED * fastest.crossing)) return;
    yield {
      path: 'time.step',
      message:
        `The water crosses ${rounded(step / fastest.crossing, 2)} cells of reach ${quote(fastest.id)} in one step. ` +
        `That is stable, but less accurate where it reacts or meets other water. ${remedy(fastest.crossing)}`,
    };
  }
}

/** One doubt for each station, about the source that is least mixed there. */
function unmixedStations(scenario: RiverScenario, journeys: Journeys): Problem[] {
  const discharges = scenario.inflows.flatMap(({ id, reach, at = 0, concentrations }) =>
    reach !== undefined && concentrations.size > 0 ? { id, reach, at } : [],
  );
  const leastMixed = new Map<string, Arrival['mixing'] & { source: string }>();
  for (const source of [...scenario.releases, ...scenario.loads, ...discharges]) {
    for (const { station, distance, mixing } of journeys.from(source)) {
      if (station === undefined || mixing.fraction >= (leastMixed.get(station)?.fraction ?? 1)) continue;
      if (distance > 0 && mixing.distance > 0) leastMixed.set(station, { ...mixing, source: source.id });
    }
  }
  return [...leastMixed].map(([station, { source, confluence, distance, fraction }]) => {
    const origin = confluence === undefined ? quote(source) : `the confluence that brings ${quote(source)}`;
    const [bank, middle] = [1, 4].map((part) => lengthText(distance / fraction / part, scenario.units));
    return {
      path: `stations.${station}.at`,
      message:
        `It is ${lengthText(distance, scenario.units)} below ${origin}, inside the mixing length: ` +
        `about ${bank} from a bank, or ${middle} from mid-channel. ` +
        'The result is the mean across the river, and the plume itself is stronger.',
    };
  });
}

function dryHeadwaters({ reaches, inflows }: RiverScenario): Problem[] {
  const fed = new Set([...reaches.map(({ to }) => to), ...inflows.map(({ node }) => node)]);
  const supplied = new Set(inflows.map(({ reach }) => reach));
  return reaches
    .filter(({ id, from, lateralInflow }) => !fed.has(from) && !supplied.has(id) && !lateralInflow)
    .map(({ id, from }) => ({
      path: `reaches.${id}.from`,
      message: `No water enters this reach. Unless it is a dead arm, place an inflow at its headwater ${quote(from)}.`,
    }));
}

export function riverAdvice(flows: StartingFlows): Problem[] {
  const journeys = new Journeys(flows);
  const passages = passagesOf(flows.scenario, journeys);
  const clouds = passages.filter(({ spread }) => spread > 0);
  return [
    ...dryHeadwaters(flows.scenario),
    ...spikes(passages),
    ...coarseCells(flows, clouds),
    ...longSteps(flows, clouds[0]),
    ...unmixedStations(flows.scenario, journeys),
  ];
}
