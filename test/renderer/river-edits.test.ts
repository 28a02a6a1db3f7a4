import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adviceFor } from '../../shared/advice.ts';
import { setIn } from '../../shared/scenario/path.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { addDownstream, asLinked } from '../../src-renderer/document/linking.ts';
import { addElement, setValue } from '../../src-renderer/document/operations.ts';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { deleteReach, drawReach, moveNode } from '../../src-renderer/views/river/edits/draw.ts';
import { joinReaches, mismatchAt, splitReach } from '../../src-renderer/views/river/edits/split-and-join.ts';
import { riverMap } from '../../src-renderer/views/river/map.ts';
import { reach, river, run } from '../models/river/run-river.ts';
import { confluence } from './fixtures.ts';
import { RIVER_EDITS, riverEdit, spotOf, spotOn } from './river-edits.ts';

const problemsOf = (document) => validateScenario(document).problems ?? [];
const ground = { point: [0, 5000] as const };

test('any sequence of drawing edits leaves a river that can run, with water in every reach', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...RIVER_EDITS), fc.nat(1000)), { minLength: 8, maxLength: 14 });
  fc.assert(
    fc.property(edits, (steps) => {
      const document = steps.reduce(
        (rest, [kind, pick]) => riverEdit(rest, kind, pick)?.document ?? rest,
        confluence(),
      );
      expect(problemsOf(document)).toEqual([]);
      expect(adviceFor(document).filter(({ message }) => message.startsWith('No water'))).toEqual([]);
    }),
    { seed: 4, numRuns: 15 },
  );
});

describe('drawing', () => {
  test('a fork shares its water, and deleting a branch gives it back', () => {
    let document = confluence();
    for (const y of [900, -900])
      ({ document } = drawReach(document, [], [spotOf(document, 'fork'), { point: [0, y] }]));
    expect(document.reaches.slice(2).map(({ share }) => share)).toEqual([0.333333, 0.333333, 0.333333]);
    document = deleteReach(document, ['reaches', 4]).document;
    expect(document.reaches.slice(2).map(({ share }) => share)).toEqual([0.5, 0.5]);
  });

  test('carrying a headwater upstream takes its inflow along', () => {
    const { document } = drawReach(confluence(), [], [ground, spotOf(confluence(), 'a')]);
    expect(document.inflows.map(({ node }) => node)).toEqual(['reach head', 'b']);
  });

  test('a loop is refused', () => {
    const spots = [spotOf(confluence(), 'sea'), ground, spotOf(confluence(), 'a')];
    expect(() => drawReach(confluence(), [], spots)).toThrow(/loop/);
  });

  test('a loose end that is dropped on a reach joins it', () => {
    const apart = drawReach(confluence(), [], [ground, { point: [300, 5400] }]).document;
    expect(apart.reaches[3].length).toBe('500 m');
    const { document } = moveNode(apart, [], 'reach end', spotOn(apart, 2, 0.25));
    expect(problemsOf(document)).toEqual([]);
    expect(document.reaches.filter(({ to }) => to === 'junction').map(({ id }) => id)).toEqual(['stem', 'reach']);
  });

  test('a node without a position moves none that has one', () => {
    const { document } = splitReach(confluence(), [], 'stem', 0.5);
    const before = riverMap(document, []).nodes;
    const after = riverMap(addElement(document, ['reaches']).document, []).nodes;
    expect([...after].slice(0, -1)).toEqual([...before]);
    expect(after.get('node')[0] - after.get('sea')[0]).toBeGreaterThan(400);
  });
});

describe('splitting and joining', () => {
  const whole = river({
    constituents: [{ id: 'dye', unit: 'mg/L', initial: { formula: 'x / 1000' } }],
    processes: [{ type: 'decay', constituent: 'dye', rate: '9 /d', reaches: ['main'] }],
    reaches: [
      reach('main', 'head', 'mouth', '4 km', {
        cellSize: 25,
        dispersion: 5,
        lateralInflow: { flow: '2 m3/s', concentrations: { dye: 3 } },
        lateralOutflow: { flow: { formula: '1 + t / 3600' } },
        weir: { drop: 1 },
      }),
    ],
    releases: [{ id: 'spill', reach: 'main', at: '2.5 km', constituent: 'dye', mass: 20 }],
    stations: [500, 2000, 4000].map((at) => ({ id: `at ${at}`, reach: 'main', at })),
  });
  const { document: split } = splitReach(whole, [], 'main', 0.25);

  function expectSameResults(document) {
    const [before, after] = [run(whole), run(document)];
    for (const { id } of whole.stations) expect(after.last(id) / before.last(id)).toBeCloseTo(1, 3);
  }

  test('a split changes no result', () => {
    expect(split.stations.map(({ reach, at }) => [reach, at])).toEqual([
      ['main', 500],
      ['main 2', '1000 m'],
      ['main 2', '3000 m'],
    ]);
    expect(split.reaches.map(({ weir }) => weir)).toEqual([undefined, { drop: 1 }]);
    expectSameResults(split);
  });

  test.each(['upper', 'lower'] as const)('nor does joining it again by the %s reach', (kept) => {
    const { document } = joinReaches(split, [], 'junction', kept);
    expect(document.reaches).toMatchObject([{ id: 'main', to: 'mouth', length: '4000 m', weir: { drop: 1 } }]);
    expectSameResults(document);
  });

  test('a join names what would be lost, and refuses what it cannot keep', () => {
    const plain = splitReach(setIn(whole, ['reaches', 0, 'lateralOutflow'], undefined), [], 'main', 0.3).document;
    expect(mismatchAt(plain, [], 'junction').differences).toEqual([]);
    expect(mismatchAt(setIn(plain, ['reaches', 1, 'cellSize'], 7), [], 'junction').differences).toEqual(['cell size']);
    expect(() => joinReaches(confluence(), [], 'fork')).toThrow(/one arrives and one leaves/);
    expect(() => joinReaches(setIn(plain, ['processes', 0, 'reaches'], ['main']), [], 'junction')).toThrow(/only one/);
  });

  test('a process with a formula of distance keeps its reach whole', () => {
    const tied = setIn(whole, ['processes', 0, 'rate'], { formula: '1e-8 * x' });
    expect(() => splitReach(tied, [], 'main', 0.5)).toThrow(/formula of x/);
  });
});

describe('linking', () => {
  test('a river gives the same results as the one part of a linked scenario', () => {
    const document = { ...confluence(), time: { duration: 3600, outputEvery: 600 } };
    expect(run(asLinked(document)).series('upper')).toEqual(run(document).series('upper'));
  });

  test('a lake and a river below it are linked and balanced, and a link follows the part that it is sent to', () => {
    const { document } = addDownstream(addDownstream(confluence(), 'basin').document, 'river');
    expect(problemsOf(document)).toEqual([]);
    expect(document.parts[1].outflows[0].flow).toBe('2 m3/s');
    const sent = setValue(document, ['links', 0, 'to'], 'River 2', 'To part').document;
    expect(sent.links[0]).toEqual({
      id: 'River to Lake',
      from: 'River',
      outlet: 'sea',
      to: 'River 2',
      node: 'headwater',
    });
  });

  test('a new link starts at a free outlet', () => {
    const { document } = addDownstream(newScenario('river', 'si'), 'basin');
    expect(problemsOf(addElement(setIn(document, ['links'], []), ['links']).document)).toEqual([]);
  });

  test('a linked river is drawn on within its part, and its link moves to the new end', () => {
    const linked = addDownstream(confluence(), 'basin').document;
    const { document } = drawReach(linked, ['parts', 0], [spotOf(linked, 'sea', ['parts', 0]), ground]);
    expect(document.links[0].outlet).toBe('reach end');
    expect(problemsOf(document)).toEqual([]);
  });
});
