import type { ReachSummary, RunSummary } from '../../../shared/results.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import type { Reach, RiverPlace, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Scenario } from '../../../shared/scenario/validate.ts';
import type { MomentEstimate } from '../../../shared/studies/calibration.ts';
import { momentsOf, type Moments } from './curve-moments.ts';

/** The method of moments (Fischer 1967): between two curves, u = L / Δt̄ and D = u³ Δσ² / 2L. */

/** A pulse whose timing is known at a place. */
interface Pulse extends RiverPlace, Omit<Moments, 'area'> {
  id: string;
  /** Mass put into the stream, which disperses upstream too. */
  isRelease?: boolean;
}

interface Stretch {
  origin: Pulse;
  distance: number;
  /** How much of each reach it covers. */
  lengths: Map<Reach, number>;
}

/** A storage zone is first taken to hold this share of the water, and to cause half of the spreading. */
const STORED_SHARE = 0.2;

function signalMoments(signal: Signal | undefined, duration: number): Moments | undefined {
  if (signal?.kind !== 'series') return undefined;
  const { times, values, interpolation } = signal;
  const points = [...times].flatMap((time, row) => [
    ...(interpolation === 'step' && row > 0 ? [{ time, value: values[row - 1] }] : []),
    { time, value: values[row] },
  ]);
  const last = { time: Math.max(duration, times[times.length - 1]), value: values[values.length - 1] };
  // A series that starts high is a pulse from time 0.
  return momentsOf([...points, last]) ?? momentsOf([{ ...last, time: times[0] }, ...points, last]);
}

function sourcesOf({ releases, loads, inflows, reaches, time }: RiverScenario, constituent: string): Pulse[] {
  const pulse = (id: string, { reach, at = 0 }: Partial<RiverPlace>, signal?: Signal): Pulse[] => {
    const moments = signalMoments(signal, time.duration);
    return moments && reach !== undefined ? [{ id, reach, at, ...moments }] : [];
  };
  return [
    ...releases
      .filter((release) => release.constituent === constituent)
      .map(({ id, reach, at, time, duration }) => ({
        id,
        reach,
        at,
        centroid: time + duration / 2,
        variance: duration ** 2 / 12,
        isRelease: true,
      })),
    ...loads.flatMap((load) => (load.constituent === constituent ? pulse(load.id, load, load.rate) : [])),
    ...inflows.flatMap(({ id, node, reach = reaches.find(({ from }) => from === node)?.id, at, concentrations }) =>
      pulse(id, { reach, at }, concentrations.get(constituent)),
    ),
  ];
}

/** To the nearest earlier pulse upstream, counting in reaches. */
function stretchAbove(end: Pulse, pulses: Pulse[], reaches: Reach[]): Stretch | undefined {
  const entering = Map.groupBy(reaches, ({ to }) => to);
  type Leg = { reach: Reach; until: number; below?: Leg };
  const queue: Leg[] = [{ reach: reaches.find(({ id }) => id === end.reach)!, until: end.at }];
  for (const leg of queue) {
    const { reach, until, below } = leg;
    const here = pulses.filter(
      (pulse) => pulse.reach === reach.id && (below || pulse.at < until) && pulse.centroid < end.centroid,
    );
    const origin = here.sort((a, b) => b.at - a.at).at(0);
    if (origin) {
      const lengths = new Map([[reach, until - origin.at]]);
      for (let next = below; next; next = next.below) lengths.set(next.reach, next.until);
      const distance = [...lengths.values()].reduce((a, b) => a + b);
      return distance > 0 ? { origin, distance, lengths } : undefined;
    }
    queue.push(...(entering.get(reach.from) ?? []).map((above) => ({ reach: above, until: above.length, below: leg })));
    entering.delete(reach.from);
  }
  return undefined;
}

function transport({ origin, distance }: Stretch, end: Pulse): Pick<MomentEstimate, 'velocity' | 'dispersion'> {
  const [time, variance] = [end.centroid - origin.centroid, end.variance - origin.variance];
  // Below a release, t̄ = L/u + 2D/u² and σ² = 2DL/u³ + 8D²/u⁴ (Levenspiel and Smith 1957).
  const lag = (Math.sqrt(time ** 2 + 4 * Math.max(0, variance)) - time) / 4;
  const isLagged = origin.isRelease && 2 * lag < time;
  const velocity = distance / (isLagged ? time - 2 * lag : time);
  const dispersion = isLagged ? lag * velocity ** 2 : (velocity ** 3 * variance) / (2 * distance);
  return { velocity, dispersion: variance > 0 ? dispersion : null };
}

/** By the keys below a reach, what would give it the measured velocity and spreading. */
function reachGuesses(
  { hydraulics, storage, dispersion }: Reach,
  now: ReachSummary,
  measured: MomentEstimate,
): Map<string, number> {
  const stored = storage ? STORED_SHARE : 0;
  const [area, speed] = [now.flow / measured.velocity, measured.velocity / (1 - stored)];
  const spreading = (measured.dispersion ?? NaN) / (storage ? 2 : 1);
  const faster = speed / now.velocity;
  return new Map([
    ['hydraulics.area', area * (1 - stored)],
    ['hydraulics.roughness', hydraulics.type === 'manning' ? hydraulics.roughness / faster ** (5 / 3) : NaN],
    ['hydraulics.velocity.coefficient', hydraulics.type === 'rating' ? hydraulics.velocity.coefficient * faster : NaN],
    ['dispersion', spreading / (1 - stored)],
    [
      'dispersion.factor',
      typeof dispersion === 'number' ? NaN : (dispersion.factor * spreading) / (1 - stored) / now.dispersion,
    ],
    ['storage.area', area * stored],
    // Storage adds 2 (L/u) (As/A)² / α to the variance.
    ['storage.exchange', (stored ** 2 * measured.velocity ** 2) / ((1 - stored) * spreading)],
  ]);
}

export interface MomentGuess {
  estimates: MomentEstimate[];
  /** By parameter path. */
  values: Map<string, number>;
}

function addRiver(
  river: RiverScenario,
  prefix: string,
  flows: ReachSummary[],
  observations: Observation[],
  guess: MomentGuess,
): void {
  const covered = new Map<Reach, number>();
  const flowIn = new Map(flows.map((summary) => [summary.id, summary]));
  for (const { id: constituent, unit } of river.constituents) {
    const curves = observations.flatMap(({ station, variable, samples }) => {
      const place =
        variable.kind === 'constituent' &&
        variable.id === constituent &&
        river.stations.find(({ id }) => id === station);
      const floor = samples.reduce((least, { value }) => Math.min(least, value), Infinity);
      const moments =
        place &&
        momentsOf(samples.map(({ time, value, censored }) => ({ time, value: censored === 'below' ? floor : value })));
      return moments ? [{ ...place, ...moments }] : [];
    });
    const pulses = [...curves, ...sourcesOf(river, constituent)];
    for (const curve of curves) {
      const stretch = stretchAbove(curve, pulses, river.reaches);
      if (!stretch) continue;
      const { origin, distance, lengths } = stretch;
      const estimate = { constituent, from: origin.id, to: curve.id, distance, ...transport(stretch, curve) };
      guess.estimates.push(estimate);
      const mass = flowIn.get(curve.reach)!.flow * curve.area * unit.amountPerCubicMetre;
      if (origin.isRelease) guess.values.set(`${prefix}releases.${origin.id}.mass`, mass);
      for (const [reach, length] of lengths) {
        if (length <= (covered.get(reach) ?? 0)) continue;
        covered.set(reach, length);
        for (const [keys, value] of reachGuesses(reach, flowIn.get(reach.id)!, estimate)) {
          if (value > 0 && value < Infinity) guess.values.set(`${prefix}reaches.${reach.id}.${keys}`, value);
        }
      }
    }
  }
}

/** For every river of a scenario, at the flows with which a run of it started. */
export function guessByMoments(scenario: Scenario, summary: RunSummary, observations: Observation[]): MomentGuess {
  const guess: MomentGuess = { estimates: [], values: new Map() };
  if (scenario.model === 'river') addRiver(scenario, '', summary.reaches!, observations, guess);
  for (const { id, scenario: part } of scenario.model === 'linked' ? scenario.parts : []) {
    if (part.model === 'river') addRiver(part, `parts.${id}.`, summary.parts![id].reaches!, observations, guess);
  }
  return guess;
}
