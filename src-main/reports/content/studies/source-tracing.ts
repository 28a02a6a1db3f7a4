import { cellCentre } from '../../../../shared/basin/grid.ts';
import type { BasinGeometry } from '../../../../shared/results.ts';
import { sourceTracingAnswer } from '../../../../shared/studies/source-tracing-answer.ts';
import type { Range, SourceTracingResult } from '../../../../shared/studies/source-tracing.ts';
import type { ColourClasses } from '../../figures/colour-classes.ts';
import { FIGURE_WIDTH, legend } from '../../figures/drawing.ts';
import { markerKeys, markerShapes, scaleBar } from '../../figures/map-sheet.ts';
import { basinMap, riverMap, type WaterMap } from '../../figures/water-maps.ts';
import type { Block } from '../../report.ts';
import type { RunView } from '../run-view.ts';
import { answerSection } from './answer-section.ts';
import type { StudySection } from './section.ts';

/** Water outside the range, and inside it. */
const CLASSES: ColourClasses = { breaks: [0.5], colours: ['#b5d4ec', '#f0932b'], classOf: (value) => value };

const SCALE_BAR_ROOM = 22;

const holds = ([from, to]: Range, value: number): boolean => from <= value && value <= to;

function rangeMap({ range, best, stations }: SourceTracingResult, run: RunView): WaterMap {
  const [[body], [geometry]] = [run.bodies, run.layout.geometries];
  const shown = {
    releases: [{ id: 'Best fit', ...best.place }],
    stations: body.stations.filter(({ id }) => stations.some(({ station }) => station === id)),
    ...{ loads: [], inflows: [], withdrawals: [], outflows: [] },
  } as object;
  const inside = run.results.fields[0].greatest.map((value) => 0 * value);
  if (body.model === 'basin') {
    const grid = geometry as BasinGeometry;
    inside.forEach((_, cell) => {
      const [east, north] = cellCentre(grid, cell);
      inside[cell] += Number(range.patches!.some(({ x, y }) => holds(y, north) && holds(x, east)));
    });
    return basinMap({ ...body, ...shown }, grid, inside, CLASSES);
  }
  if (body.model !== 'river' || geometry.kind !== 'river') throw new TypeError('Only rivers and basins are traced in.');
  const stretches = new Map(range.stretches!.map(({ reach, at }) => [reach, at]));
  for (const { id, edges, firstCell, cellCount } of geometry.reaches) {
    const at = stretches.get(id);
    for (let i = 0; at && i < cellCount; i++) inside[firstCell + i] = Number(holds(at, (edges[i] + edges[i + 1]) / 2));
  }
  return riverMap({ ...body, ...shown }, geometry, inside, CLASSES);
}

function mapBlock(result: SourceTracingResult, run: RunView): Block {
  const { sheet, toScale, shapes, markers } = rangeMap(result, run);
  const keys = legend(markerKeys(markers), sheet.height + (toScale ? SCALE_BAR_ROOM : 4));
  const furniture = [
    ...markerShapes(markers, sheet.height),
    ...(toScale ? scaleBar(sheet, run.system) : []),
    ...keys.shapes,
  ];
  return {
    type: 'figure',
    caption: `Releases in the orange water fit equally well. ${toScale ? 'North is up.' : 'A schematic, not to scale; the water flows to the right.'}`,
    drawing: { width: FIGURE_WIDTH, height: keys.bottom, shapes: [...shapes, ...furniture] },
  };
}

export const sourceTracingSection = (result: SourceTracingResult, run: RunView): StudySection =>
  answerSection(sourceTracingAnswer(result, run.scenario), [mapBlock(result, run)]);
