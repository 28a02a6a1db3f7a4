import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeProblem } from '../../shared/problems.ts';
import { linkedSchema } from '../../shared/scenario/linked-schema.ts';
import { readNames } from '../../shared/scenario/names.ts';
import { BODY_FORMATS } from '../../shared/scenario/validate-body.ts';
import { parseShape, PARSING } from '../../shared/scenario/validate-shape.ts';
import { requireScenario, validateScenario } from '../../shared/scenario/validate.ts';
import { markGuess } from '../../shared/scenario/guesses.ts';
import { reach, river } from '../models/river/run-river.ts';

it('reads each example as a schema built for that example alone does', () => {
  for (const name of readdirSync('resources/examples')) {
    const document = JSON.parse(readFileSync(`resources/examples/${name}`, 'utf8'));
    const build = BODY_FORMATS[document.model]?.schema ?? linkedSchema;
    expect(parseShape(build, document).data).toEqual(build(readNames(document)).parse(document, PARSING));
  }
});

it('remembers no name, unit or guess of the document before', () => {
  const withNames = (id, unit, more = {}) =>
    river({
      constituents: [{ id, unit, initial: '1 mg/L' }],
      reaches: [reach(id, id, 'mouth', 1000)],
      inflows: [{ id: 'in', node: id, flow: 1 }],
      stations: [{ id, reach: id, at: 0 }],
      ...more,
    });
  const guesses = [markGuess(withNames('a', 'mg/L'), 'reaches.*.length', 'by eye')];
  const first = requireScenario(withNames('a', 'mg/L', { guesses }));
  const second = requireScenario(withNames('b', 'ug/L', { guesses, reaches: [reach('b', 'b', 'mouth', 2000)] }));
  expect([first, second].map(({ guesses }) => guesses.length)).toEqual([1, 0]);
  expect(first.constituents[0].initial.value).toBe(1);
  expect(second.constituents[0].initial.value).toBeCloseTo(1000, 9);

  const stale = withNames('c', 'mg/L', {
    inflows: [{ id: 'in', node: 'b', flow: 1 }],
    stations: [{ id: 'c', reach: 'b', at: 0 }],
    observations: [{ id: 'seen', station: 'b', constituent: 'b' }],
  });
  const missing = validateScenario(stale).problems.map((problem) => /no (\w+) "b"/.exec(describeProblem(problem))[1]);
  expect(missing.sort()).toEqual(['constituent', 'node', 'reach', 'station']);
});
