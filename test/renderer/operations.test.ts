import { describe, expect, test } from 'vitest';
import { getIn, setIn } from '../../shared/scenario/path.ts';
import { nodeAt, schemaOf, variantsOf } from '../../shared/scenario/schema-nodes.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { addElement, deleteElement, duplicateElement, renameElement } from '../../src-renderer/document/operations.ts';
import { outlineOf } from '../../src-renderer/document/outline.ts';
import { locate } from '../../src-renderer/document/problem-paths.ts';
import { BODY_TEMPLATES, newScenario } from '../../src-renderer/document/templates.ts';
import { confluence } from './fixtures.ts';

const problemsOf = (document) => validateScenario(document).problems ?? [];
const ids = (list) => list.map(({ id }) => id);

describe.each(['river', 'basin', 'radial'])('a new %s', (model) => {
  const document = newScenario(model, 'si');
  const schema = schemaOf(document);

  test('has no problems', () => expect(problemsOf(document)).toEqual([]));

  test('takes a new item of every kind, whose only faults are its own', () => {
    const lists = outlineOf(schema, document).filter(({ count }) => count !== undefined);
    expect(lists.length).toBeGreaterThan(4);
    for (const { path } of lists) {
      const { items } = nodeAt(schema, document, path);
      for (const variant of variantsOf(items).length > 0 ? variantsOf(items) : [items]) {
        const change = addElement(document, path, { variant });
        const strays = locate(problemsOf(change.document), change.document).filter(
          ({ at, message }) => at[0] !== path[0] || /Unknown key/.test(message),
        );
        expect(strays).toEqual([]);
        expect(getIn(change.document, change.select)).toBeTypeOf('object');
      }
    }
  });
});

describe('renaming', () => {
  test('a constituent follows into references, keys and formulas', () => {
    const { document } = renameElement(confluence(), ['constituents', 0], 'rhodamine');
    expect(problemsOf(document)).toEqual([]);
    expect(document.processes[1]).toMatchObject({ rate: 'k * rhodamine + dye2', changes: { rhodamine: -1, dye2: 1 } });
    expect(document.inflows[0].concentrations).toEqual({ rhodamine: 2 });
  });

  test.each(['多摩川', '__proto__', 'a.b', '$&'])('a reach to %s keeps what stands on it', (name) => {
    const { document } = renameElement(confluence(), ['reaches', 0], name);
    expect(problemsOf(document)).toEqual([]);
    expect([document.stations[0].reach, document.processes[0].reaches[0]]).toEqual([name, name]);
  });

  test('a reach, an inflow or a constituent follows into the settings of studies', () => {
    const studies = (reach, inflow, dye) => ({
      calibration: { parameters: [{ path: `reaches.${reach}.dispersion` }, { path: 'no.such.input' }] },
      uncertainty: { inputs: [{ parameter: `inflows.${inflow}.concentrations.${dye}` }, 'faulty'] },
      allowableLoad: { constituent: dye, inflows: [inflow, 'in b'], standards: [`${dye} <= 2`, 'dye2<=1'] },
      spillResponse: { release: { reach } },
    });
    const lists = ['reaches', 'inflows', 'constituents'];
    const names = ['a.b', '多摩川', '$&'];
    const start = { ...confluence(), studies: studies(...lists.map((list) => confluence()[list][0].id)) };
    const renamed = lists.reduce(
      (before, list, index) => renameElement(before, [list, 0], names[index]).document,
      start,
    );
    expect(renamed.studies).toEqual(studies(...names));
  });

  test('a node follows into reaches and inflows', () => {
    const { document } = renameElement({ ...confluence(), nodes: [{ id: 'a', x: 0, y: 0 }] }, ['nodes', 0], 'spring');
    expect([document.reaches[0].from, document.inflows[0].node]).toEqual(['spring', 'spring']);
  });

  test('a constituent to __proto__ keeps its concentrations', () => {
    const { document } = renameElement(confluence(), ['constituents', 0], '__proto__');
    const edited = setIn(document, ['inflows', 0, 'concentrations', '__proto__'], 3);
    expect(JSON.stringify(edited.inflows[0].concentrations)).toBe('{"__proto__":3}');
  });
});

describe('deleting', () => {
  test('a reach takes what stood on it and on its headwater, and nothing else', () => {
    const { document, select } = deleteElement(confluence(), ['reaches', 0]);
    expect(problemsOf(document)).toEqual([]);
    expect([document.reaches, document.inflows, document.releases, document.stations].map(ids)).toEqual([
      ['south', 'stem'],
      ['in b'],
      [],
      ['lower'],
    ]);
    expect(document.processes[0].reaches).toEqual(['stem']);
    expect(select).toEqual(['reaches', 0]);
  });

  test('a constituent leaves a formula that used it as a problem', () => {
    const { document } = deleteElement(confluence(), ['constituents', 0]);
    expect(document.inflows[0].concentrations).toEqual({});
    expect(locate(problemsOf(document), document).map(({ at }) => at)).toEqual([['processes', 0, 'rate']]);
  });
});

test('a duplicate follows its original under a name of its own', () => {
  expect(ids(duplicateElement(confluence(), ['stations', 0]).document.stations)).toEqual(['upper', 'upper 2', 'lower']);
});

test('a new reach carries the river on, and a new station stands on the selected reach', () => {
  const longer = addElement(confluence(), ['reaches']).document;
  expect(longer.reaches[3].from).toBe('sea');
  const { document } = addElement(longer, ['stations'], { near: ['reaches', 1] });
  expect(document.stations[2]).toEqual({ id: 'station', reach: 'south', at: 500 });
  expect(problemsOf(document)).toEqual([]);
});

test('a problem is found where ids hold dots', () => {
  let { document } = renameElement(confluence(), ['reaches', 1], 'north.2');
  document = setIn(document, ['reaches', 1, 'hydraulics', 'area'], undefined);
  expect(locate(problemsOf(document), document).map(({ at }) => at)).toEqual([['reaches', 1, 'hydraulics', 'area']]);
});

describe('in a linked scenario', () => {
  const linked = () => {
    const { format, time, constituents, reaches, inflows, stations } = confluence();
    const river = (id) => ({
      id,
      model: 'river',
      reaches,
      inflows,
      stations: stations.map((station) => ({ ...station, id: `${id} ${station.id}` })),
    });
    const lake = {
      id: 'lake',
      model: 'basin',
      ...BODY_TEMPLATES.basin,
      outflows: [{ id: 'weir', x: 1000, y: 600, flow: 2 }],
    };
    const links = [
      { id: 'in', from: 'up', outlet: 'sea', to: 'lake', x: 500, y: 600 },
      { id: 'out', from: 'lake', outlet: 'weir', to: 'down', node: 'fork' },
    ];
    return { format, model: 'linked', time, constituents, parts: [river('up'), lake, river('down')], links };
  };

  test('a rename stays within its part', () => {
    const { document } = renameElement(linked(), ['parts', 2, 'reaches', 0], 'west');
    expect([0, 2].map((part) => document.parts[part].stations[0].reach)).toEqual(['north', 'west']);
  });

  test.each([[['parts', 1]], [['parts', 1, 'outflows', 0]], [['constituents', 0]]])(
    'renaming %j breaks nothing',
    (path) => {
      expect(problemsOf(renameElement(linked(), path, 'renamed').document)).toEqual([]);
    },
  );

  test('deleting a part takes its links', () => {
    expect(ids(deleteElement(linked(), ['parts', 2]).document.links)).toEqual(['in']);
  });
});
