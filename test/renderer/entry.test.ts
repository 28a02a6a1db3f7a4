import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dimensionOf, parseConcentrationUnit } from '../../shared/units/concentration.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { inForm } from '../../src-renderer/forms/value-forms.ts';
import { readEntry, showQuantity, valueOf } from '../../src-renderer/units/entry.ts';
import { formatNumber, unitLabel } from '../../shared/units/format.ts';

const { length, flow, time, temperature, number, rate } = DIMENSIONS;

describe('typing in a field', () => {
  test.each([
    ['0,25', '0.25 m'],
    ['0,250', '0.25 m'],
    [',5', '0.5 m'],
    ['12,5 km', '12.5 km'],
    ['1234,567', '1234.567 m'],
    ['1.5e3', '1500 m'],
    ['−2', '-2 m'],
    [' 3ft ', '3 ft'],
  ])('%s is %s', (text, written) => {
    expect(readEntry(text, length, 'm')).toEqual({ ok: true, value: written });
  });

  test.each([
    '1,000',
    '12,500 m',
    '1,000.5',
    '1.000,5',
    '1 000',
    "1'000",
    '1..2',
    '3 kg',
    'abc',
    '1e999',
    '',
    '0x10',
    '1/2',
  ])('%s is refused', (text) => {
    expect(readEntry(text, length, 'm').ok).toBe(false);
  });

  test('a number without a unit is in the unit on show', () => {
    expect(readEntry('35', flow, 'cfs')).toEqual({ ok: true, value: '35 cfs' });
    expect(readEntry('0,3', rate, '1/d')).toEqual({ ok: true, value: '0.3 1/d' });
    expect(readEntry('0,035', number, '1')).toEqual({ ok: true, value: 0.035 });
  });
});

describe('showing a quantity', () => {
  test.each([
    ['12 km', length, 'si', '12', 'km'],
    ['3.048 m', length, 'us', '10', 'ft'],
    ['16.09344 km', length, 'us', '10', 'mi'],
    ['100 cfs', flow, 'si', '2.831685', 'm3/s'],
    ['2 MGD', flow, 'us', '2', 'MGD'],
    ['30 min', time, 'us', '30', 'min'],
    [7200, time, 'si', '2', 'h'],
    [7207, time, 'si', '7207', 's'],
    [20, temperature, 'us', '68', 'degF'],
    ['68 °F', temperature, 'si', '20', 'degC'],
    ['lots', length, 'si', 'lots', 'm'],
  ])('%s', (written, dimension, system, text, unit) => {
    expect(showQuantity(written, dimension, system)).toEqual({ text, unit });
  });

  test('typing back what is shown keeps the value, in any dimension and system', () => {
    const measures = ['mg/L', 'CFU/100mL', 'uS/cm', '%', 'degC'].flatMap((unit) =>
      ['concentration', 'amount', 'load'].map((measure) => dimensionOf(parseConcentrationUnit(unit), measure)),
    );
    const dimensions = fc.constantFrom(...Object.values(DIMENSIONS), ...measures);
    const exponents = fc.double({ min: -3, max: 9, noNaN: true });
    fc.assert(
      fc.property(exponents, dimensions, fc.constantFrom('si', 'us'), (exponent, dimension, system) => {
        const value = 1 + 10 ** exponent;
        const { text, unit } = showQuantity(value, dimension, system);
        expect(valueOf(readEntry(text, dimension, unit).value, dimension) / value).toBeCloseTo(1, 5);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('a value keeps its unit from constant to formula, to series and back', () => {
    const formula = inForm('35 cfs', 'formula', flow, 'us');
    expect(formula).toEqual({ formula: '35', unit: 'cfs' });
    expect(inForm(inForm(formula, 'series', flow, 'us'), 'constant', flow, 'us')).toBe('35 cfs');
    expect(inForm({ formula: '2 * t' }, 'constant', flow, 'si')).toBeUndefined();
  });
});

test('numbers and units are printed plainly', () => {
  expect([0, 2.66649, 123456.7, 0.00001234, 2.5e12, NaN].map((value) => formatNumber(value))).toEqual([
    '0',
    '2.666',
    '123457',
    '1.234e-5',
    '2.5e12',
    '–',
  ]);
  expect(['m3/s', 'ug/L', 'degF', '/d', 'CFU/100mL'].map(unitLabel)).toEqual([
    'm³/s',
    'µg/L',
    '°F',
    '1/d',
    'CFU/100mL',
  ]);
});
