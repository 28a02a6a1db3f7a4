import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseConcentrationUnit } from '../../shared/units/concentration.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { conversionTo, inUnit, parseQuantity } from '../../shared/units/quantity.ts';

describe('quantities', () => {
  it.each([
    ['35 cfs', 'flow', 0.99108963072],
    ['1 MGD', 'flow', 0.0438126363889],
    ['2 m³/s', 'flow', 2],
    ['12.5L/s', 'flow', 0.0125],
    ['2 m3 s-1', 'flow', 2],
    ['1 acre-ft/d', 'flow', 0.0142764101568],
    ['2 mi', 'length', 3218.688],
    ['400 ft^2', 'area', 37.161216],
    ['0.864 /d', 'rate', 1e-5],
    ['0.864 1/day', 'rate', 1e-5],
    ['36 per hour', 'rate', 0.01],
    ['50 lb', 'mass', 22.6796185],
    ['8.64 g/m2/d', 'massFlux', 1e-7],
    ['68 °F', 'temperature', 20],
    ['−1.5 °C', 'temperature', -1.5],
    ['70 %', 'number', 0.7],
    ['1e3 ms', 'time', 1],
  ])('reads %s', (text, dimension, value) => {
    expect(parseQuantity(text, DIMENSIONS[dimension]).value / value).toBeCloseTo(1, 10);
  });

  it.each([
    ['0,25 m', /ambiguous/],
    ['1,000 m', /ambiguous/],
    ['1 000 m', /ambiguous/],
    ['1.000.5 m', /ambiguous/],
    ['12', /has no unit/],
    ['5 m/s', /measures a speed. It must be a length/],
    ['5 furlongs', /not a known unit/],
    ['5 M', /not a known unit/],
    ['1e999 m', /out of range/],
    [null, /must be a length/],
  ])('refuses %s as a length', (text, message) => {
    expect(parseQuantity(text, DIMENSIONS.length).problems[0].message).toMatch(message);
  });

  it('converts to every display unit and back', () => {
    for (const dimension of Object.values(DIMENSIONS)) {
      for (const unit of [dimension.si, dimension.us].filter((name) => name !== '1')) {
        expect(parseQuantity(`${inUnit(12.5, dimension, unit)} ${unit}`, dimension).value).toBeCloseTo(12.5, 10);
      }
    }
  });

  it('gives a number or a message for any text', () => {
    const piece = fc.oneof(
      fc.constantFrom('1', '.', 'e', '-', ' ', '/', 'm', 's', '^', '9', '(', ')', 'ft'),
      fc.string({ maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const outcome = parseQuantity(pieces.join(''), DIMENSIONS.length);
        expect(outcome.ok ? Number.isFinite(outcome.value) : outcome.problems.length === 1).toBe(true);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

it('refuses a unit whose size is out of the range of numbers', () => {
  expect(conversionTo(DIMENSIONS.length, 'm ng9 ng9 ng9 ng9/ng9 ng9 ng9 ng9').ok).toBe(false);
});

it.each([
  ['mg/L', 'kg', 1e-3],
  ['µg/l', 'kg', 1e-6],
  ['ppm', 'kg', 1e-3],
  ['MPN/100 mL', 'count', 1e4],
  ['/100mL', 'count', 1e4],
  ['#/L', 'count', 1e3],
  ['mmol/L', 'mol', 1],
  ['pCi/L', 'Bq', 37],
  ['µS/cm', 'uS/cm·m3', 1],
])('a cubic metre at 1 %s holds the right amount', (label, amountUnit, amount) => {
  const unit = parseConcentrationUnit(label);
  expect([unit.amountUnit, unit.amountPerCubicMetre / amount]).toEqual([amountUnit, expect.closeTo(1, 12)]);
});
