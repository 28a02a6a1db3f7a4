import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { compile } from '../../shared/formula/compile.ts';
import { parseFormula } from '../../shared/formula/parse.ts';
import { applyPreset } from '../../shared/kinetics/presets.ts';
import { Block } from '../../src-main/kinetics/block.ts';
import { Inputs } from '../../src-main/kinetics/inputs.ts';
import { Instant, VectorFormulas } from '../../src-main/kinetics/vector/vector-formulas.ts';
import { VectorStep } from '../../src-main/kinetics/vector/vector-step.ts';
import { beaker, DAY } from './beaker.ts';

/** A formula of depth, speed and t = 3, as WebAssembly and as closures. */
function bothForms(text) {
  const { water } = beaker({ c: 1 }, []);
  const formulas = new VectorFormulas(new Inputs(water, DAY));
  const expression = parseFormula(text, ['depth', 'speed', 't']).value;
  const instant = new Instant();
  const result = formulas.code.write(formulas.value(expression, new Map(), instant));
  const block = new Block();
  const vector = (depth, speed) => {
    water.depth.fill(depth);
    water.speed.fill(speed);
    formulas.code.prepare();
    instant.set(3);
    block.sweep([[0, 2]], water.volume, () => formulas.load(block));
    formulas.code.run(2);
    return result[1];
  };
  const plain = (depth, speed) => compile(expression, ['depth', 'speed', 't'])([depth, speed, 3]);
  return { vector: formulas.finish() ? vector : undefined, plain };
}

describe('formulas in WebAssembly', () => {
  const ordinary = fc.double({ min: -30, max: 30, noNaN: true }).map((power) => 2 ** power);
  const anything = fc.oneof(fc.double(), fc.constantFrom(0, 1, -1, NaN, Infinity, -Infinity, -708.5, 709.5));

  it.each([
    'exp(-min(depth, 700))',
    'exp(min(depth, 700))',
    'log(depth)',
    'depth^1.85 / speed^0.67',
    '1.047^min(depth, 50)',
    '(depth - speed)^3',
    'sqrt(abs(-depth)) * sin(t) + max(depth, speed)',
    'if(depth - speed, depth, 2)',
    '(depth < speed) + 2 * (depth <= 1) + 4 * (depth > speed) + 8 * (depth >= 1) + 16 * (depth == 1) + 32 * (depth != speed)',
  ])('%s agrees with the plain form, or gives NaN so that the plain form is used', (text) => {
    const { vector, plain } = bothForms(text);
    const agrees = (a, b, within) =>
      Object.is(vector(a, b), plain(a, b)) ||
      Math.abs(vector(a, b) - plain(a, b)) <= within * Math.abs(plain(a, b)) + 1e-307;
    fc.assert(
      fc.property(ordinary, ordinary, (a, b) => agrees(a, b, 3e-14)),
      { seed: 1, numRuns: 300 },
    );
    fc.assert(
      fc.property(anything, anything, (a, b) => Number.isNaN(vector(a, b)) || agrees(a, b, 1e-12)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('take a power of still water, and leave the sine of a cell to the plain form', () => {
    expect(bothForms('speed^0.67').vector(1, 0)).toBe(0);
    expect(bothForms('sin(depth)').vector).toBeUndefined();
  });
});

describe('a step in WebAssembly', () => {
  afterEach(() => vi.restoreAllMocks());

  it.each([60, 3600])('agrees with the plain integrator through a day of a lake, in steps of %d s', (step) => {
    const lake = applyPreset({ model: 'basin' }, 'eutrophication');
    const water = Object.fromEntries(lake.constituents.map(({ id, unit, initial }) => [id, [initial, unit]]));
    const day = () => {
      const jar = beaker(water, lake.processes, { cells: 134 });
      jar.water.depth.forEach((_, cell, depths) => (depths[cell] = 1 + cell / 8));
      jar.water.volume[7] = 0;
      jar.run(DAY, DAY / step);
      const { concentrations } = jar.water;
      const booked = Object.values(water).map(([initial], k) => 133 * initial - jar.reacted[k]);
      return [...concentrations.flatMap((values) => [...values]), ...booked];
    };
    const tried = vi.spyOn(VectorStep.prototype, 'tryBlock');
    const fast = day();
    expect(tried.mock.results.filter(({ value }) => value).length).toBe((2 * DAY) / step);
    tried.mockReturnValue(false);
    const departures = day().map((plain, index) => Math.abs(fast[index] / plain - 1));
    expect(Math.max(...departures)).toBeLessThan(step === 60 ? 1e-10 : 5e-5);
  });
});
