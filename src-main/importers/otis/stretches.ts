import { sum, mean } from '../../../shared/sums.ts';
import { rounded } from '../../../shared/wording.ts';
import type { Interview } from '../geo/interview.ts';
import { quantile, significant } from '../geo/plane.ts';
import type { OtisModel, SteadyFlow, UnsteadyFlow } from './otis-model.ts';
import { secondsOf, sampled, tidy, type Pair } from './signals.ts';

/** The water of an OTIS model, as reaches of the river model. `metre` is the metres in the model's unit of length. */

/** The river model's limit on the exponent of velocity. An area that grows more slowly with the flow is taken as fixed. */
const STEEPEST_RATING = 0.95;
/** OTIS has no widths. */
const WIDTH_OVER_DEPTH = 10;

/** An OTIS reach, or the part of one between two flow locations. */
export interface Stretch {
  reach: number;
  /** In the model's own distances. */
  from: number;
  to: number;
  hydraulics: object;
  inflow?: { flow: number | object; concentrations: (number | object)[] };
  outflow?: number | object;
}

const fixedSection = (area: number): object => ({
  type: 'fixed',
  area: tidy(area),
  width: significant(Math.sqrt(WIDTH_OVER_DEPTH * area), 2),
});

function reachEnds({ origin, reaches }: OtisModel): number[] {
  const ends = [origin];
  for (const { length } of reaches) ends.push(tidy(ends.at(-1)! + length));
  return ends;
}

function steadyStretches(model: OtisModel, { reaches }: SteadyFlow, metre: number): Stretch[] {
  const ends = reachEnds(model);
  return reaches.map(({ inflow, outflow, area, concentrations }, reach) => {
    const total = (perLength: number): number => tidy(perLength * model.reaches[reach].length * metre ** 3);
    return {
      ...{ reach, from: ends[reach], to: ends[reach + 1] },
      hydraulics: fixedSection(area * metre ** 2),
      ...(inflow > 0 && { inflow: { flow: total(inflow), concentrations } }),
      ...(outflow > 0 && { outflow: total(outflow) }),
    };
  });
}

/** A = a Q^b by least squares on the logarithms, or the mean area where that cannot be a rating. */
function fitArea(flows: number[], areas: number[]): { a: number; b: number } {
  const [x, y] = [flows.map(Math.log), areas.map(Math.log)];
  const [meanX, meanY] = [mean(x), mean(y)];
  const spread = sum(x.map((each) => (each - meanX) ** 2));
  const b = Math.min(1, sum(x.map((each, at) => (each - meanX) * (y[at] - meanY))) / spread);
  return spread > 1e-12 && b >= 1 - STEEPEST_RATING ? { a: Math.exp(meanY - b * meanX), b } : { a: mean(areas), b: 0 };
}

function ratedSection({ a, b }: { a: number; b: number }): object {
  const curve = (coefficient: number, exponent: number): object => ({
    coefficient: significant(coefficient, 6),
    exponent: significant(exponent, 6),
  });
  return { type: 'rating', velocity: curve(1 / a, 1 - b), depth: curve(Math.sqrt(a / WIDTH_OVER_DEPTH), b / 2) };
}

/** `areaMisfit` and `gain` are the shares of the file's areas and flows that the stretch does not reproduce. */
function unsteadyStretch(reach: number, from: number, to: number, flow: UnsteadyFlow, metre: number) {
  const { locations, records, interval } = flow;
  const above = locations.findIndex((location) => location > (from + to) / 2);
  const below = above < 0 ? locations.length - 1 : above;
  const along = (values: number[], x: number): number =>
    values[below - 1] +
    ((values[below] - values[below - 1]) * (x - locations[below - 1])) / (locations[below] - locations[below - 1]);
  const signal = (values: number[]): number | object =>
    sampled(values.map((value, at) => [secondsOf(at * interval), value]));
  const [entering, flows, leaving] = [from, (from + to) / 2, to].map((x) =>
    records.map((record) => along(record.flows, x) * metre ** 3),
  );
  const areas = records.map((record) => along(record.areas, (from + to) / 2) * metre ** 2);
  const inflows = records.map((record) => record.inflows[below] * (to - from) * metre ** 3);
  const fit = fitArea(flows, areas);
  const losses = entering.map((top, at) => top + inflows[at] - leaving[at]);
  // A rated section stores water as the flow rises, so only the loss that is left over the whole run is taken out.
  const stored = fit.b > 0 ? ((areas.at(-1)! - areas[0]) * (to - from) * metre) / secondsOf(interval) : 0;
  const lostShare = (sum(losses) - stored) / sum(flows);
  const outflows = (fit.b > 0 ? flows.map((each) => lostShare * each) : losses).map((loss, at) =>
    loss > 1e-4 * flows[at] ? loss : 0,
  );
  const concentrations = records[0].concentrations.map((_, solute) =>
    signal(records.map((record) => record.concentrations[solute][below])),
  );
  const stretch: Stretch = {
    ...{ reach, from, to },
    hydraulics: fit.b > 0 ? ratedSection(fit) : fixedSection(fit.a),
    ...(sum(inflows) > 0 && { inflow: { flow: signal(inflows), concentrations } }),
    ...(sum(outflows) > 0 && { outflow: signal(outflows) }),
  };
  const areaMisfit = quantile(
    areas.map((area, at) => Math.abs((fit.a * flows[at] ** fit.b) / area - 1)),
    1,
  );
  return { stretch, areaMisfit, gain: Math.max(0, sum(outflows) / sum(flows) - lostShare) };
}

function unsteadyStretches(model: OtisModel, flow: UnsteadyFlow, metre: number, interview: Interview): Stretch[] {
  const ends = reachEnds(model);
  const fitted = model.reaches.flatMap((_, reach) => {
    const inner = flow.locations.filter((location) => location > ends[reach] && location < ends[reach + 1]);
    const cuts = [...new Set([ends[reach], ...inner, ends[reach + 1]])];
    return cuts.slice(1).map((to, at) => unsteadyStretch(reach, cuts[at], to, flow, metre));
  });
  const percent = (share: number): string => `${rounded(Number((100 * share).toFixed(2)), 2)}%`;
  const [misfit, gain] = [
    quantile(
      fitted.map(({ areaMisfit }) => areaMisfit),
      1,
    ),
    sum(fitted.map((each) => each.gain)),
  ];
  interview.note(
    `OTIS takes flows and areas from the file, and Thalweg routes the water itself. Reaches were cut at the flow locations and given sections that fit the file's areas to within ${percent(misfit)}.`,
  );
  if (gain > 0.001)
    interview.note(
      `The file's flows grow by ${percent(gain)} more than its lateral inflows supply. That water is left out, so it dilutes nothing, as in OTIS, but the stream is slower.`,
    );
  return fitted.map(({ stretch }) => stretch);
}

export function stretchesOf(model: OtisModel, metre: number, interview: Interview): Stretch[] {
  const { flow } = model;
  const basis = `OTIS has no widths, so the channel is taken to be ${WIDTH_OVER_DEPTH} times as wide as deep. Only reactions that depend on depth use this.`;
  interview.guess('reaches.*.hydraulics.width', basis);
  interview.guess('reaches.*.hydraulics.depth', basis);
  return flow.kind === 'steady'
    ? steadyStretches(model, flow, metre)
    : unsteadyStretches(model, flow, metre, interview);
}

/** In the model's own unit. */
export function upstreamFlows({ flow }: OtisModel): Pair[] {
  return flow.kind === 'steady'
    ? [[0, flow.upstream]]
    : flow.records.map(({ flows }, at) => [secondsOf(at * flow.interval), flows[0]]);
}
