import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../shared/formula/compile.ts';
import { parseFormula } from '../../shared/formula/parse.ts';
import { enclose } from '../../src-main/numerics/enclosure.ts';
import { inputCurve } from '../../src-main/numerics/input-curves.ts';

const domain = { path: 'flow', variable: 't', from: 0, to: 1e6 };
const formula = (text, more = {}) =>
  inputCurve({ kind: 'formula', expression: parseFormula(text, ['t']).value }, { ...domain, ...more });
const series = (points, interpolation) =>
  inputCurve(
    {
      kind: 'series',
      times: Float64Array.from(points, ([t]) => t),
      values: Float64Array.from(points, ([, v]) => v),
      interpolation,
    },
    domain,
  );

describe('input curves', () => {
  it.each([
    ['if(t>123456, if(t<123457, 5000, 0), 0)', 5000],
    ['1e-3 + 40*exp(-(t-654321)^2/(2*3^2))', 1000 + 120 * Math.sqrt(2 * Math.PI)],
    ['max(0, 10-abs(t-777777))', 100],
    ['sin(2*pi*t/1000)^2', 5e5],
    ['sqrt(t)', 2e9 / 3],
  ])('integrate %s over a million seconds in one step', (text, integral) => {
    expect((formula(text).mean(0, 1e6) * 1e6) / integral).toBeCloseTo(1, 7);
  });

  it('find the jumps of a formula and of a series', () => {
    expect(formula('(t>=250.5)*(t<900)').jumps).toEqual([expect.closeTo(250.5, 6), expect.closeTo(900, 6)]);
    expect(
      series(
        [
          [0, 1],
          [10, 1],
          [10, 3],
          [20, 5],
        ],
        'linear',
      ).jumps,
    ).toEqual([10]);
  });

  it('hold a series at its ends, and integrate the product of two exactly', () => {
    const [ramp, stairs] = [
      series(
        [
          [10, 0],
          [20, 10],
        ],
        'linear',
      ),
      series(
        [
          [12, 1],
          [15, 3],
        ],
        'step',
      ),
    ];
    expect([ramp.at(0), ramp.at(14), ramp.at(99), stairs.at(0), stairs.at(15)]).toEqual([0, 4, 10, 1, 3]);
    expect(ramp.meanProduct(stairs, 0, 30) * 30).toBeCloseTo(12.5 + 3 * 37.5 + 300, 10);
  });

  it('refuse a formula that has a pole or cannot be followed', () => {
    expect(() => formula('1/(t-125000)^2')).toThrow(/flow: The formula/);
    expect(() => formula('1+sin(1e4*t)')).toThrow(/varies too fast/);
  });
});

it('an enclosure holds every value of its formula', () => {
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('t', '2', '0.5', '(-3)'),
      fc
        .tuple(tie('text'), fc.constantFrom('+', '-', '*', '/', '<', '>='), tie('text'))
        .map((parts) => `(${parts.join('')})`),
      fc
        .tuple(fc.constantFrom('sin', 'cos', 'abs', 'exp', 'tanh', 'sqrt', '-'), tie('text'))
        .map(([name, inside]) => `(${name}(${inside}))`),
      fc.tuple(tie('text'), fc.constantFrom('2', '3', '(-1)', '0.5')).map(([base, power]) => `(${base}^${power})`),
    ),
  }));
  const place = fc.integer({ min: -500, max: 500 }).map((n) => n / 97);
  fc.assert(
    fc.property(text, fc.tuple(place, place, place), (written, places) => {
      const [from, at, to] = places.toSorted((a, b) => a - b);
      const expression = parseFormula(written, ['t']).value;
      const value = compile(expression, ['t'])([at]);
      const { low, high } = enclose(expression, { t: [from, to] });
      const slack = 1e-9 * (1 + Math.abs(value));
      fc.pre(Number.isFinite(value));
      expect(value >= low - slack && value <= high + slack).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
