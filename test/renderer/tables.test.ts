import { describe, expect, test } from 'vitest';
import { describeProblem } from '../../shared/problems.ts';
import { setIn } from '../../shared/scenario/path.ts';
import { schemaOf } from '../../shared/scenario/schema-nodes.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { ListSheet } from '../../src-renderer/tables/list-sheet.ts';
import { seriesIn } from '../../src-renderer/tables/series-list.ts';
import { SeriesSheet } from '../../src-renderer/tables/series-sheet.ts';
import { copied, pasted } from '../../src-renderer/tables/sheet.ts';
import { confluence } from './fixtures.ts';

const cell = (top, left = 0) => ({ top, left, bottom: top, right: left });
const all = ({ rowCount, columns }) => ({ top: 0, left: 0, bottom: rowCount - 1, right: columns.length - 1 });

/** The document after a paste, or its problems. */
function paste(sheet, range, text) {
  const entries = pasted(sheet, range, text);
  const outcome = entries.ok ? sheet.write(entries.value) : entries;
  return outcome.ok ? outcome.value.document : outcome.problems.map(describeProblem);
}

describe('a list', () => {
  const varied = () => {
    let document = setIn(confluence(), ['inflows', 0, 'flow'], { series: [[0, 1]] });
    document = setIn(document, ['reaches', 0, 'dispersion'], { estimator: 'deng', factor: 2 });
    document = setIn(document, ['reaches', 0, 'hydraulics'], {
      type: 'manning',
      width: 5,
      slope: 1e-3,
      roughness: 0.03,
    });
    return setIn(document, ['stations', 0, 'id'], '=A1\t"x"');
  };

  test.each(['reaches', 'inflows', 'releases', 'stations'])('of %s takes its own copy back unchanged', (list) => {
    const document = { ...varied(), units: 'us' };
    const sheet = new ListSheet(document, [list]);
    expect(paste(sheet, cell(0), copied(sheet, all(sheet)))).toBe(document);
  });

  test('copied rows make the same elements anew', () => {
    const sheet = new ListSheet(varied(), ['reaches']);
    const document = paste(sheet, cell(3), copied(sheet, { ...all(sheet), bottom: 0 }).replace('north', 'twin'));
    expect(document.reaches[3]).toEqual({
      ...{ id: 'twin', from: 'a', to: 'fork', length: 1000, cellSize: 50 },
      hydraulics: { type: 'manning', width: '5 m', slope: 0.001, roughness: 0.03 },
      dispersion: { estimator: 'deng', factor: 2 },
    });
  });

  test('headings choose the columns and their units, and a rename reaches what uses it', () => {
    const document = paste(new ListSheet(confluence(), ['reaches']), cell(0), 'Length [mi]\tname\n0,75\t多摩川\n');
    expect(document.reaches[0]).toMatchObject({ id: '多摩川', length: '0.75 mi' });
    expect(validateScenario(document).ok).toBe(true);
  });

  test('a survey may bring a type of channel that no reach has yet, but no unknown column', () => {
    const sheet = new ListSheet(confluence(), ['reaches']);
    const survey = "Bottom width (ft)\tSlope\tManning's n\tHydraulics\n40\t0,001\t0.03\tManning";
    expect(paste(sheet, cell(0), survey).reaches[0].hydraulics).toEqual({
      type: 'manning',
      width: '40 ft',
      slope: 0.001,
      roughness: 0.03,
    });
    expect(paste(sheet, cell(0), survey.replace('Slope', 'Slpoe'))).toEqual([
      'There is no column "Slpoe". Did you mean "Slope"?',
    ]);
  });

  test('an inflow is at a node or on a reach, never both', () => {
    const document = paste(new ListSheet(confluence(), ['inflows']), cell(1), 'Reach\tDistance\tdye\nsouth\t20\t0,5');
    expect(document.inflows[1]).toEqual({
      ...{ id: 'in b', reach: 'south', at: '20 m', flow: 1 },
      concentrations: { dye: '0.5 mg/L' },
    });
  });

  test('every fault is named by its cell', () => {
    const sheet = new ListSheet(confluence(), ['stations']);
    expect(paste(sheet, cell(0), 'lower\tnorth\t1,500\nx\tstem\t3 kg')).toEqual([
      'Row 1, Name: That name is taken.',
      expect.stringMatching(/^Row 1, Distance: .* could mean either/),
      expect.stringMatching(/^Row 2, Distance: "kg" measures a mass/),
    ]);
    expect(paste(sheet, cell(0, 2), '1\t2')).toEqual(['The pasted rows have 2 columns, but there is room for 1.']);
  });
});

describe('a series', () => {
  const path = ['inflows', 0, 'flow'];
  const series = { path, label: 'Flow', dimension: DIMENSIONS.flow, system: 'si', timeUnit: 'h' } as const;
  const document = setIn(confluence(), path, { series: [[1800, 35]], unit: 'cfs' });

  test('shows bare numbers in its own unit, and grows by a paste', () => {
    const sheet = new SeriesSheet(document, series);
    expect(sheet.points()).toEqual([[0.5, 35]]);
    const longer = paste(sheet, cell(1), 'Time (min)\tValue\n90\t40,5\n2 h\t1 m3/s\n');
    const { times, values } = validateScenario(longer).value.inflows[0].flow;
    expect([...times]).toEqual([1800, 5400, 7200]);
    expect([...values].map((value) => Number(value.toFixed(4)))).toEqual([0.9911, 1.1468, 1]);
  });

  test('shows a time that goes back on its cell', () => {
    const back = paste(new SeriesSheet(document, series), cell(1), '0.25\t3');
    const sheet = new SeriesSheet(back, { ...series, problems: validateScenario(back).problems });
    expect([sheet.cell(1, 0).fault, sheet.cell(1, 1).fault]).toEqual([expect.stringMatching(/go back/), undefined]);
  });

  test('is found wherever it lies', () => {
    const two = setIn(document, ['inflows', 1, 'concentrations', 'dye'], { series: [[0, 1]] });
    expect(seriesIn(schemaOf(two), two).map(({ label, dimension }) => [label, dimension.base])).toEqual([
      ['in a › Flow', 'm3/s'],
      ['in b › Concentrations › dye', 'mg/L'],
    ]);
  });
});
