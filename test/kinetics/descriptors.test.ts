import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { PROCESSES } from '../../shared/kinetics/processes.ts';
import { describeProblem } from '../../shared/problems.ts';
import { modelJsonSchema } from '../../shared/scenario/json-schema.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { beaker, DAY, river } from './beaker.ts';
import { REFERENCE_HEADING, referenceMarkdown } from './reference.ts';

const UNITS = { any: 'mg/L', mass: 'mg/L', age: 'd', temperature: 'degC' };
const EXTRA_KEYS = { custom: { rate: '1e-5 * other', changes: { other: -1 } }, reaeration: { rate: '1 /d' } };

/** The process with typical values for what is required, and the given roles filled. */
function sample({ id, roles, parameters }, filled, massUnit = 'mg/L') {
  const required = Object.entries(parameters).filter(
    ([, one]) => one.default === undefined && one.typical && !one.optional,
  );
  const process = {
    type: id,
    ...Object.fromEntries(filled.map((role) => [role, role])),
    ...Object.fromEntries(required.map(([key, { typical }]) => [key, (typical[0] + typical[1]) / 4])),
    ...EXTRA_KEYS[id],
  };
  const inUnit = (needs) => (needs === 'mass' && massUnit === 'ug/L' ? [500, massUnit] : [0.5, UNITS[needs]]);
  return {
    process,
    constituents: { other: 1, ...Object.fromEntries(filled.map((role) => [role, inUnit(roles[role].needs)])) },
  };
}

describe.each([...PROCESSES.values()])('$id', (descriptor) => {
  const all = Object.keys(descriptor.roles);

  test('has a form in which every key has a title and help', () => {
    const form = modelJsonSchema('river').properties.processes.items.oneOf.find(
      (one) => one.properties.type.const === descriptor.id,
    );
    expect(form).toMatchObject({ title: descriptor.label, 'x-equation': descriptor.equation });
    for (const key of [...all, ...Object.keys(descriptor.parameters)]) {
      expect(form.properties[key]).toMatchObject({
        title: expect.stringMatching(/^[A-Z]/),
        description: expect.stringMatching(/\.$/),
      });
      expect(form.properties[key].type ?? form.properties[key].$ref).toBeDefined();
    }
  });

  test.each(['open', 'storage'])(
    'books what it changes in %s water, with or without its optional roles',
    (compartment) => {
      for (const filled of [all, all.filter((role) => !descriptor.roles[role].optional)]) {
        const { process, constituents } = sample(descriptor, filled);
        const jar = beaker(constituents, [process], { compartment });
        const before = Object.values(jar.read());
        Object.values(jar.run(DAY, 3)).forEach((value, k) => {
          expect(value).toBeGreaterThanOrEqual(0);
          expect(before[k] - value).toBeCloseTo(jar.reacted[k] / 2, 12);
        });
      }
    },
  );

  test('does the same in ug/L as in mg/L, and its steady terms are its rates', () => {
    const environment = { sunlight: { type: 'given', radiation: 150 } };
    const [plain, micro] = ['mg/L', 'ug/L'].map((unit) => {
      const { process, constituents } = sample(descriptor, all, unit);
      return beaker(constituents, [process], { environment });
    });
    const ids = Object.keys(plain.read());
    const [before, perDay] = [plain.read(), ids.map((id) => plain.perDay(id))];
    const [after, afterInMicro] = [plain.run(0.01), micro.run(0.01)];
    ids.forEach((id, k) => {
      expect(((after[id] - before[id]) * DAY) / 0.01).toBeCloseTo(perDay[k], 3);
      expect(afterInMicro[id] / (descriptor.roles[id]?.needs === 'mass' ? 1000 : 1)).toBeCloseTo(after[id], 13);
    });
  });
});

test('the manual lists the descriptors as they are (vitest -u rewrites it)', async () => {
  const path = new URL('../../docs/kinetics.md', import.meta.url);
  const [prose] = readFileSync(path, 'utf8').split(REFERENCE_HEADING);
  await expect(await format(prose + referenceMarkdown(), { parser: 'markdown' })).toMatchFileSnapshot(
    '../../docs/kinetics.md',
  );
});

describe('refusals', () => {
  const constituents = { a: 1, b: [1, 'ug/L'], germs: [1, 'CFU/100mL'], 'total-n': 1 };
  const problems = (processes, extra) =>
    (validateScenario(river(constituents, processes, extra)).problems ?? []).map(describeProblem);
  const custom = { type: 'custom', rate: 'a', changes: { a: -1 } };

  test.each([
    [{ type: 'dekay' }, /^processes\.1\.type: "dekay" is not one of the choices. Did you mean "decay"/],
    [{ type: 'decay', constituent: 'a', rate: '1 m' }, /^processes\.1\.rate: "m" measures a length/],
    [
      { type: 'decay', constituent: 'a', rate: 1, reaches: ['uper'] },
      /^processes\.1\.reaches\.1: .*Did you mean "upper"/,
    ],
    [
      { type: 'bod-oxidation', id: 'x', bod: 'germs', oxygen: 'a', rate: 1 },
      /^processes\.x\.bod: "germs" is in CFU\/100mL/,
    ],
    [{ type: 'bod-oxidation', bod: 'a', oxygen: 'a', rate: 1 }, /oxygen: "a" is already this process's bod/],
    [{ type: 'age', constituent: 'a' }, /must be in s, h or d/],
    [{ type: 'linear', constituent: 'a', zeroOrder: '1 mg/L' }, /zeroOrder: .*a concentration per time/],
    [{ type: 'nitrification', ammonia: 'a', rate: 1, oxygenHalfSaturation: 1 }, /which this process does not name/],
    [{ type: 'reaeration', oxygen: 'a' }, /rate: Give a rate/],
    [{ type: 'reaeration', oxygen: 'a', method: 'covar', rate: 1 }, /computes the rate/],
    [{ type: 'reaeration', oxygen: 'a', windMethod: 'wanninkhof' }, /needs a wind/],
    [{ type: 'algae', algae: 'b', organicPhosphorus: 'a' }, /Name phosphate too/],
    [{ ...custom, rate: 'k * a' }, /rate: The formula uses the unknown name "k"/],
    [{ ...custom, rate: '2 * total-n' }, /To use "total-n" in a formula, rename it/],
    [{ ...custom, per: 'm' }, /per: It must be a unit of time/],
    [{ ...custom, parameters: { a: 1 } }, /parameters\.a: A constituent has this name/],
    [{ ...custom, changes: {} }, /changes: Name at least one/],
    [{ ...custom, changes: { germ: 1 } }, /changes\.germ: .*Did you mean "germs"/],
    [{ ...custom, changes: { a: -1, b: 1 } }, /unit: The changes mix mg\/L and ug\/L/],
    [{ ...custom, changes: { a: -1, germs: 1 }, unit: 'mg/L' }, /cannot be converted to CFU/],
  ])('%j', (process, message) => {
    expect(problems([process])).toEqual([expect.stringMatching(message)]);
  });

  test('a simulated temperature must be in degrees', () => {
    expect(problems([], { environment: { temperatureFrom: 'a' } })).toEqual([
      'environment.temperatureFrom: "a" is in mg/L, and here it must be in degC.',
    ]);
  });

  test('names that JavaScript objects have are ordinary names', () => {
    const process = {
      ...custom,
      rate: '__proto__ * constructor',
      parameters: JSON.parse('{"__proto__": 2}'),
      changes: { constructor: -1 },
    };
    expect(beaker({ constructor: 1 }, [process]).run(1).constructor).toBeCloseTo(Math.exp(-2), 14);
  });
});
