import fc from 'fast-check';
import { fixed, manning } from './run-river.ts';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
const logBetween = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const DURATION = 7200;

const varying = (value) =>
  fc.oneof(
    value,
    fc
      .record({
        values: fc.array(value, { minLength: 2, maxLength: 4 }),
        interpolation: fc.constantFrom('linear', 'step'),
      })
      .map(({ values, interpolation }) => ({ series: values.map((v, i) => [i * 1700, v]), interpolation })),
  );

const rating = {
  type: 'rating',
  velocity: { coefficient: 0.3, exponent: 0.4 },
  depth: { coefficient: 0.4, exponent: 0.4 },
  slope: 0.001,
};

/**
 * Braided networks with reaches from 2 m, flows that stop or (with `tidal`) reverse, and every kind of source.
 * `concentration` is what all water brings; `pointSources` adds loads and releases.
 */
export function randomRiver({
  concentration = varying(between(0, 10)),
  initial = between(0, 10),
  pointSources = true,
} = {}) {
  return fc.boolean().chain((tidal) => {
    const flow = fc.oneof(fc.constant(0), logBetween(1e-3, 20), between(1, 10));
    const section = logBetween(5, 50).map((area) => ({ ...fixed(area), slope: 0.001 }));
    const place = { on: fc.nat(20), fraction: fc.oneof(fc.constantFrom(0, 1), between(0, 1)) };
    const water = (flows) => ({ flow: varying(flows), concentrations: fc.record({ dye: concentration }) });
    return fc
      .record({
        reaches: fc.array(
          fc.record({
            from: fc.nat(5),
            span: fc.integer({ min: 1, max: 3 }),
            weight: fc.integer({ min: 1, max: 9 }),
            length: fc.oneof(logBetween(2, 200), between(200, 2500)),
            cellSize: between(80, 300),
            hydraulics: tidal ? section : fc.oneof(section, fc.constantFrom(manning(), manning({ width: 0 }), rating)),
            dispersion: fc.oneof(fc.constant(0), logBetween(0.1, 3000), fc.constant({ estimator: 'deng' })),
            initial: fc.record({ dye: initial }),
            storage: maybe(fc.record({ area: logBetween(0.1, 30), exchange: logBetween(1e-5, 1e-2) })),
            lateralInflow: maybe(fc.record(water(flow))),
            seeps: fc.boolean(),
          }),
          { minLength: 1, maxLength: 8 },
        ),
        heads: fc.array(
          fc.record({ ...water(tidal ? between(-10, 10) : flow), boundary: fc.constantFrom('flux', 'fixed') }),
          { minLength: 6, maxLength: 6 },
        ),
        outfalls: fc.array(fc.record({ ...place, ...water(flow), pumped: fc.boolean() }), { maxLength: 2 }),
        releases: fc.array(
          fc.record({
            ...place,
            mass: logBetween(0.1, 100),
            time: between(0, 3000),
            duration: fc.constantFrom(0, 10, 2000),
          }),
          { maxLength: pointSources ? 2 : 0 },
        ),
        stations: fc.array(fc.record(place), { minLength: 1, maxLength: 3 }),
        sea: concentration,
        step: maybe(logBetween(60, 3600)),
      })
      .map(assemble);
  });
}

function assemble({ reaches: drawn, heads, outfalls, releases, stations, sea, step }) {
  const reaches = drawn.map(({ from, span, weight, seeps, ...rest }, index) => ({
    ...rest,
    id: `r${index}`,
    from: `n${from}`,
    to: `n${from + span}`,
    share: weight / drawn.filter((other) => other.from === from).reduce((sum, other) => sum + other.weight, 0),
    ...(seeps &&
      typeof rest.lateralInflow?.flow === 'number' && { lateralOutflow: { flow: 0.6 * rest.lateralInflow.flow } }),
  }));
  const placed =
    (prefix) =>
    ({ on, fraction, ...rest }, index) => {
      const { id, length } = reaches[on % reaches.length];
      return { id: `${prefix}${index}`, reach: id, at: fraction * length, ...rest };
    };
  const [starts, ends] = [new Set(reaches.map(({ from }) => from)), new Set(reaches.map(({ to }) => to))];
  const headwaters = [...starts]
    .filter((node) => !ends.has(node))
    .map((node) => ({ id: node, node, ...heads[Number(node.slice(1))] }));
  const pipes = outfalls.map(placed('outfall'));
  return JSON.parse(
    JSON.stringify({
      format: 1,
      model: 'river',
      time: { duration: DURATION, outputEvery: 3600, step },
      constituents: [{ id: 'dye', unit: 'mg/L' }],
      reaches,
      inflows: [...headwaters, ...pipes.map((pipe) => ({ ...pipe, pumped: undefined }))],
      withdrawals: pipes.filter(({ pumped }) => pumped).map(({ id, reach, at, flow }) => ({ id, reach, at, flow })),
      outlets: [...ends].filter((node) => !starts.has(node)).map((node) => ({ node, concentrations: { dye: sea } })),
      releases: releases.map(placed('spill')).map((release) => ({ ...release, constituent: 'dye' })),
      stations: stations.map(placed('station')),
    }),
  );
}
