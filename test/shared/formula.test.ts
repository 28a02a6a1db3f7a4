import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../shared/formula/compile.ts';
import { parseFormula } from '../../shared/formula/parse.ts';

describe('formulas', () => {
  it.each([
    ['-x^2', -9],
    ['2^-1', 0.5],
    ['2^3^2', 512],
    ['1-2-3', -4],
    ['12/x/2', 2],
    ['1+2*x<8', 1],
    ['if(x>=3, min(5, x, 4), 1/0)', 3],
    ['abs(cos(pi))+log(exp(2))+sqrt(.25e2)+tanh(0)', 8],
    ['if(sqrt(-x)>1, 1, 0)', NaN],
  ])('%s at x = 3', (text, value) => {
    expect(compile(parseFormula(text, ['x']).value, ['x'])([3])).toBe(value);
  });

  it.each([
    ['constructor', /unknown name "constructor"/],
    ['exq(x)', /Did you mean "exp"/],
    ['2x', /"x" at character 2, where an operator/],
    ['0,25*x', /"," at character 2/],
    ['(x', /ends where "\)" is needed/],
    ['1<x<2', /cannot be chained/],
    ['if(x, 1)', /takes 3 arguments, not 2/],
    ['('.repeat(500), /nested more than 100/],
    ['1+'.repeat(3000), /longer than 4000/],
  ])('refuses bad formula %#', (text, message) => {
    expect(parseFormula(text, ['x']).problems[0].message).toMatch(message);
  });

  it('gives a function or a message for any text', () => {
    const piece = fc.oneof(
      fc.constantFrom('x', '1', '+', '-', '^', '(', ')', ',', 'if', 'min', '<', '.', 'e'),
      fc.string({ maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const outcome = parseFormula(pieces.join(''), ['x']);
        expect(outcome.ok ? typeof compile(outcome.value, ['x'])([1]) : typeof outcome.problems[0].message).toBe(
          outcome.ok ? 'number' : 'string',
        );
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
