import { groupBy } from '../../../shared/group-by.ts';
import { inFlowOrder } from '../../../shared/river/flow-order.ts';
import { sum } from '../../../shared/sums.ts';
import type { Flowline } from './flowlines.ts';
import type { Interview } from './interview.ts';
import { significant } from './plane.ts';

/** km2 drained by each km of stream, where a file gives no areas: a drainage density of 0.8 per km. */
const AREA_PER_KM = 1.25;
/** m3/s. A reach needs some water to have a depth. */
const LEAST_FLOW = 0.001;
/** Of the main channel's flow. */
const MINOR_WEIGHT = 0.25;

/** A first guess at the water in a line, in m3/s. */
export interface Watered extends Flowline {
  /** Only at a headwater. */
  source?: number;
  /** Negative where water is lost along the line. */
  gain: number;
  /** Only where several leave a node. */
  share?: number;
  outflow: number;
  /** km2 upstream of its end, by the same shares as the water. */
  area: number;
}

/** What the line adds to the catchment. The total also counts tributaries that the file leaves out. */
function addedArea(line: Flowline, feeders: Flowline[]): number {
  const jump = line.totalArea - sum(feeders.map(({ totalArea }) => totalArea));
  if (Number.isNaN(jump) && Number.isNaN(line.localArea)) return (AREA_PER_KM * line.length) / 1000;
  return Math.max(jump || 0, line.localArea || 0);
}

/** In flow order. Flows are the file's mean annual ones if every line has one, and otherwise follow the drainage area. */
export function guessFlows(lines: Flowline[], interview: Interview): Watered[] {
  const hasFlows = interview.given('runoff') === undefined && lines.every(({ meanFlow }) => meanFlow >= 0);
  const runoff = hasFlows
    ? ''
    : interview.assume('runoff', '10', 'The file gives no flows. This is about 315 mm a year.');
  const perArea = hasFlows ? NaN : interview.measure('runoff', runoff, 'positive') / 1000;
  const weight = (line: Flowline): number =>
    hasFlows ? Math.max(LEAST_FLOW, line.meanFlow) : line.isMinor ? MINOR_WEIGHT : 1;
  const [leaving, arriving] = [groupBy(lines, ({ from }) => from), groupBy(lines, ({ to }) => to)];
  const done = new Map<Flowline, Watered>();
  for (const line of inFlowOrder(lines)) {
    const feeders = (arriving.get(line.from) ?? []).map((feeder) => done.get(feeder)!);
    const branches = leaving.get(line.from)!;
    const share = weight(line) / sum(branches.map(weight));
    const added = addedArea(line, feeders);
    const carried = share * sum(feeders.map(({ outflow }) => outflow));
    const wanted = hasFlows ? Math.max(LEAST_FLOW, line.meanFlow) - carried : perArea * added;
    // Half of a headwater's own catchment is taken to lie above the top of its line.
    const along = feeders.length > 0 ? 1 : (line.localArea / added || 1) / 2;
    const source = feeders.length > 0 ? undefined : significant(Math.max(LEAST_FLOW, (1 - along) * wanted), 4);
    const gain = significant(Math.max(along * wanted, -0.9 * carried), 4);
    const area = share * sum(feeders.map((feeder) => feeder.area)) + added;
    const outflow = carried + (source ?? 0) + gain;
    done.set(line, {
      ...line,
      source,
      gain,
      outflow,
      area,
      ...(branches.length > 1 && { share: significant(share, 6) }),
    });
  }
  const areaSource = lines.some(({ totalArea, localArea }) => totalArea >= 0 || localArea >= 0)
    ? ''
    : `, itself ${AREA_PER_KM} km² for each km of stream`;
  const basis = hasFlows
    ? "is the file's mean annual one, and not a design flow."
    : `is ${runoff} L/s for each km² of drainage area${areaSource}.`;
  interview.guess('inflows.*.flow', `Headwater flow ${basis}`);
  interview.guess('reaches.*.lateralInflow.flow', `Lateral inflow ${basis}`);
  interview.guess('reaches.*.lateralOutflow.flow', `Lateral outflow ${basis}`);
  interview.guess(
    'reaches.*.share',
    `Where a river splits, ${hasFlows ? 'shares follow the mean flows' : 'shares are equal, but a minor channel takes a quarter as much as the main one'}.`,
  );
  return [...done.values()];
}
