import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { requireScenario, validateScenario } from '../../shared/scenario/validate.ts';
import { listParameters, readParameter, setParameters } from '../../shared/studies/parameters.ts';
import { reach, river } from '../models/river/run-river.ts';

const document = river({
  environment: {
    temperature: {
      series: [
        [0, 50],
        [60, '20 degC'],
      ],
      unit: 'degF',
    },
  },
  processes: [{ type: 'decay', constituent: 'dye', rate: '1 /d' }],
  reaches: [
    reach('a', 'head', 'node', '1 km', { storage: { area: '10 ft2', exchange: 0 } }),
    reach('a.storage', 'node', 'mouth', 500, {
      dispersion: { estimator: 'fischer' },
      hydraulics: { type: 'fixed', area: 5, width: 5, slope: 0.001 },
    }),
  ],
  inflows: [{ id: '__proto__', node: 'head', flow: { formula: '1 + t', unit: 'L/s' } }],
});

it.each([
  ['reaches.a.length', 1000],
  ['reaches.a.storage.area', 0.9290304],
  ['reaches.a.storage.length', 500],
  ['reaches.a.storage.dispersion.factor', 1],
  ['processes.1.rate', 1 / 86_400],
  ['processes.decay.rate', 1 / 86_400],
  ['processes.1.order', 1],
  ['environment.sunlight.mean', 200],
  ['inflows.__proto__.concentrations.dye', 0],
])('reads and sets %s', (path, value) => {
  expect(readParameter(document, path)).toBeCloseTo(value, 12);
  const changed = setParameters(document, [[path, 2]]);
  expect(readParameter(changed, path)).toBe(2);
  expect(validateScenario(changed)).toMatchObject({ ok: true });
});

it('multiplies a series or a formula by its factor, in the base unit', () => {
  const changed = setParameters(document, [
    ['environment.temperature.factor', 2],
    ['inflows.__proto__.flow.factor', 3],
  ]);
  expect([...requireScenario(changed).environment.temperature.values]).toEqual([
    expect.closeTo(20),
    expect.closeTo(40),
  ]);
  expect(changed.inflows[0].flow).toEqual({ formula: '3 * (1 + t)', unit: 'L/s' });
});

it.each([
  ['reaches.a.dispersoin', /Did you mean "dispersion"/],
  ['reaches.b.length', /"reaches" has no numeric input "b"/],
  ['inflows.__proto__.flow', /It is a formula.*"inflows.__proto__.flow.factor"/],
  ['reaches.a.storage.dispersion', /It is an estimator/],
  ['reaches.a.hydraulics', /several numbers.*"area"/],
  ['time.duration', /a study cannot vary it/],
  ['constructor', /no numeric input "constructor"/],
])('refuses %s', (path, message) => expect(() => readParameter(document, path)).toThrow(message));

it('takes any text as an id', () => {
  const property = fc.property(
    fc.string({ unit: 'grapheme', minLength: 1 }).filter((id) => id.trim()),
    (id) => {
      const changed = setParameters(river({ reaches: [reach(id, 'head', 'mouth', 10)] }), [
        [`reaches.${id}.dispersion`, 7],
      ]);
      expect(changed.reaches[0].dispersion).toBe(7);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('finds inputs in every example, each of which can be written back', () => {
  for (const name of readdirSync('resources/examples')) {
    const example = JSON.parse(readFileSync(`resources/examples/${name}`, 'utf8'));
    const values = listParameters(example).map(({ path, value }) => [path, value]);
    const written = setParameters(example, values);
    expect(values.length).toBeGreaterThan(5);
    expect(listParameters(written).map(({ path, value }) => [path, value])).toEqual(values);
    expect(validateScenario(written).ok).toBe(true);
  }
});
