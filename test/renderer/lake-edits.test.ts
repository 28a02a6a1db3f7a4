import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SIDES } from '../../shared/scenario/basin-schema.ts';
import { requireScenario, validateScenario } from '../../shared/scenario/validate.ts';
import { record, redo, startHistory, undo } from '../../src-renderer/document/history.ts';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { slopeFormula, slopeOf } from '../../src-renderer/views/basin/depth-edits.ts';
import * as edits from '../../src-renderer/views/basin/edits.ts';
import { waterOf } from '../../src-renderer/views/basin/shape.ts';

const OUTLINE = ['shoreline', 'outline'];
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const template = () => newScenario('basin', 'si');
const draw = (document, role, corners, body = []) =>
  edits.drawPolygon(document, body, edits.nextPolygon(document, body, role), corners);
const lake = (more = {}) => draw({ ...template(), ...more }, 'shoreline', box(0, 0, 2000, 1000)).document;
const wetCells = (document) => waterOf(document, []).wetCells;

describe('a drawn shoreline', () => {
  test('far from the old lake gets a grid, a depth and the places, and can run', () => {
    const { document, note } = draw(template(), 'shoreline', box(5000, 5000, 6000, 5500));
    expect(document.grid).toEqual({ origin: [5000, 5000], cellSize: '25 m', columns: 40, rows: 20 });
    expect(wetCells(document)).toBe(800);
    expect(requireScenario(document).stations[0]).toMatchObject({ x: 5012.5, y: 5012.5 });
    expect(note).toBe('Depth now slopes from the shore. Moved "spill" and "intake" into the water.');
  });

  test('of another scale gets another cell size', () => {
    const { document, note } = draw(template(), 'shoreline', box(0, 0, 20_000, 10_000));
    expect(document.grid).toMatchObject({ cellSize: '200 m', columns: 100, rows: 50 });
    expect(note).toContain('Cells are now 200 m.');
    const inFeet = draw({ ...template(), units: 'us' }, 'shoreline', box(0, 0, 20_000, 10_000));
    expect(inFeet.document.grid).toMatchObject({ cellSize: '500 ft', columns: 131, rows: 66 });
    expect(inFeet.note).toContain('Cells are now 500 ft.');
  });

  test.each([['3 m'], [{ formula: '2 + x / 1000' }], [{ origin: [0, 0], cellSize: 1000, values: [[1, null]] }]])(
    'keeps the depth %j',
    (depth) => expect(lake({ depth }).depth).toBe(depth),
  );

  test('belongs to its own part of a linked scenario', () => {
    const linked = {
      model: 'linked',
      parts: [{ id: 'a' }, { ...template(), id: 'b' }],
      links: [{ id: 'in', to: 'b', x: 0, y: 0 }],
    };
    const { document } = draw(linked, 'shoreline', box(5000, 5000, 6000, 5500), ['parts', 1]);
    expect(document.parts[1].grid.origin).toEqual([5000, 5000]);
    expect(document.links[0]).toMatchObject({ x: 5012.5, y: 5012.5 });
  });
});

test('the grid follows a corner and the cell size', () => {
  const moved = edits.moveCorner(lake(), [], OUTLINE, 2, [2000, 1500]).document;
  expect(moved.grid).toMatchObject({ columns: 80, rows: 60 });
  expect(edits.setCellSize(lake(), [], '10 m').document.grid).toEqual({
    origin: [0, 0],
    cellSize: '10 m',
    columns: 200,
    rows: 100,
  });
  expect(edits.setCellSize(template(), [], 50).document.grid).toMatchObject({ columns: 40, rows: 24 });
});

test('an island takes its cells, also in a lake with no outline, and goes with its third corner', () => {
  const withIsland = draw({ ...template(), depth: 2 }, 'island', box(100, 100, 300, 200)).document;
  expect(wetCells(withIsland)).toBe(80 * 48 - 32);
  const cut = (document) => edits.deleteCorner(document, [], ['shoreline', 'islands', 0], 0).document;
  expect(cut(withIsland).shoreline.islands[0]).toHaveLength(3);
  expect(cut(cut(withIsland)).shoreline.islands).toEqual([]);
});

test('water that a corner takes in gets the nearest gridded depth, in its unit, and other gaps stay', () => {
  const depth = {
    origin: [0, 0],
    cellSize: 500,
    unit: 'ft',
    values: [
      [null, 2, 3, 4],
      [5, 6, 7, 8],
    ],
  };
  const { document } = edits.reshape(lake({ depth }), [], OUTLINE, box(0, 0, 2500, 1000), 'Widen');
  expect(document.depth).toEqual({
    ...depth,
    values: [
      [null, 2, 3, 4, 4],
      [5, 6, 7, 8, 8],
    ],
  });
});

test('a gridded coefficient that filled the grid still fills a larger one', () => {
  const dispersion = { origin: [0, 0], cellSize: '1 km', unit: 'ft2/s', values: [[1, 2]] };
  const { document, note } = edits.moveCorner(lake({ dispersion }), [], OUTLINE, 0, [-300, 0]);
  expect(document.dispersion).toEqual({ origin: [-1000, 0], cellSize: 1000, unit: 'ft2/s', values: [[1, 1, 2]] });
  expect(note).toContain('Gridded maps');
});

test('an edge that is dragged across the water opens, and stays there when the grid is fitted again', () => {
  const bay = edits.moveEdge(lake(), [], 'east', 1495).document;
  expect([bay.grid.columns, bay.edges]).toEqual([60, { east: { type: 'open' } }]);
  expect(edits.setCellSize(bay, [], 50).document.grid.columns).toBe(30);
  expect(edits.moveEdge(bay, [], 'east', -10).document).toBe(bay);
});

test('an edge keeps its concentrations from open to fixed, and drops them as a wall', () => {
  const concentrations = { tracer: 2 };
  const fixed = edits.cycleEdge(lake({ edges: { west: { type: 'open', concentrations } } }), [], 'west').document;
  expect(fixed.edges.west).toEqual({ type: 'fixed', concentrations });
  expect(edits.cycleEdge(fixed, [], 'west').document.edges.west).toEqual({ type: 'wall' });
});

test('a slope gives its depths, and is read back from its formula', () => {
  const slope = { atShore: 1, greatest: 5, distance: 100 };
  const document = { ...lake(), depth: slopeFormula(slope) };
  const water = waterOf(document, []);
  expect([0, 1, 2, 3, 4].map((row) => water.depths[row * 80 + 40])).toEqual([1.5, 2.5, 3.5, 4.5, 5]);
  expect(slopeOf(document.depth, water)).toEqual(slope);
});

test('any edits leave a lake that can run, and undo and redo retrace them', () => {
  const point = fc.tuple(fc.integer({ min: -500, max: 2500 }), fc.integer({ min: -500, max: 1500 }));
  const corners = fc.array(point, { minLength: 3, maxLength: 6 });
  const corner = (document, index) => index % document.shoreline.outline.length;
  const edit = fc.oneof(
    corners.map((drawn) => (document) => draw(document, 'shoreline', drawn)),
    corners.map((drawn) => (document) => draw(document, 'island', drawn)),
    fc.tuple(fc.nat(), point).map(
      ([i, to]) =>
        (document) =>
          edits.moveCorner(document, [], OUTLINE, corner(document, i), to),
    ),
    fc.tuple(fc.nat(), point).map(
      ([i, at]) =>
        (document) =>
          edits.addCorner(document, [], OUTLINE, corner(document, i), at),
    ),
    fc.nat().map((i) => (document) => edits.deleteCorner(document, [], OUTLINE, corner(document, i))),
    fc.constantFrom(20, 50, '200 ft').map((size) => (document) => edits.setCellSize(document, [], size)),
    fc.constantFrom(...SIDES).map((side) => (document) => edits.cycleEdge(document, [], side)),
    fc.tuple(fc.constantFrom(...SIDES), point).map(
      ([side, [at]]) =>
        (document) =>
          edits.moveEdge(document, [], side, at),
    ),
  );
  const retrace = (steps) => {
    let history = startHistory(lake());
    const seen = [JSON.stringify(history.present)];
    for (const step of steps) {
      const { label, document } = step(history.present);
      if (wetCells(document) > 0) expect(validateScenario(document).problems).toBeUndefined();
      history = record(history, label, document);
      seen.push(JSON.stringify(document));
    }
    for (const earlier of seen.toReversed().slice(1))
      expect(JSON.stringify((history = undo(history)).present)).toBe(earlier);
    for (const later of seen.slice(1)) expect(JSON.stringify((history = redo(history)).present)).toBe(later);
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), retrace), { seed: 4, numRuns: 20 });
});
