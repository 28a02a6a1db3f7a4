import type { Geometry } from '../../../shared/results.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import { formatNumber, unitLabel } from '../../../shared/units/format.ts';
import { colourBar, colourClasses, type ColourClasses } from '../figures/colour-classes.ts';
import { FIGURE_WIDTH, legend, rangeOf, shortened } from '../figures/drawing.ts';
import { markerKeys, markerShapes, scaleBar } from '../figures/map-sheet.ts';
import { basinMap, radialMap, riverMap, type WaterMap } from '../figures/water-maps.ts';
import { heading, type Block } from '../report.ts';
import { titled } from './result-tables.ts';
import type { RunView } from './run-view.ts';

const MOST_CONSTITUENTS = 4;
const COLOUR_BAR_HEIGHT = 34;

function waterMap(body: BodyScenario, geometry: Geometry, field: Float32Array, classes: ColourClasses): WaterMap {
  const values = field.subarray(geometry.firstCell, geometry.firstCell + geometry.cellCount);
  if (body.model === 'river' && geometry.kind === 'river') return riverMap(body, geometry, values, classes);
  if (body.model === 'basin' && geometry.kind === 'basin') return basinMap(body, geometry, values, classes);
  if (body.model === 'radial' && geometry.kind === 'radial') return radialMap(body, geometry, values, classes);
  throw new TypeError(`A ${body.model} cannot have the cells of a ${geometry.kind}.`);
}

/** One map for each body of water, all on the same colours. */
function mapsOf(run: RunView, variable: number): Block[] {
  const { id, unit } = run.constituents[variable];
  const lows = run.watchesLows(id);
  const field = run.results.fields[variable][lows ? 'least' : 'greatest'];
  const standard = run
    .standardsOf(id)
    .find(({ bound, statistic }) => statistic.type === 'instantaneous' && (bound === 'minimum') === lows);
  const classes = colourClasses(field, standard);
  const what = run.isSteady ? 'Steady' : lows ? 'Lowest' : 'Highest';
  const uniform = classes.breaks.length === 0 ? `: ${formatNumber(rangeOf(field)[1])} everywhere` : '';
  const title = titled(`${what} ${shortened(id)}`, unitLabel(unit)) + uniform;
  return run.layout.geometries.map((geometry, index): Block => {
    const { sheet, toScale, shapes, markers } = waterMap(run.bodies[index], geometry, field, classes);
    const keys = legend(markerKeys(markers), sheet.height + COLOUR_BAR_HEIGHT);
    const furniture = [
      ...colourBar(classes, title, sheet.height),
      ...(toScale ? scaleBar(sheet, run.system) : []),
      ...keys.shapes,
    ];
    const caption = [
      `${geometry.part === undefined ? '' : `${geometry.part}. `}${what} ${id} in each cell${run.isSteady ? '' : ', over the run'}.`,
      standard && `Orange and red are beyond the limit of “${standard.id}”.`,
      geometry.kind !== 'radial' &&
        (toScale ? 'North is up.' : 'A schematic, not to scale; the water flows to the right.'),
    ];
    return {
      type: 'figure',
      caption: caption.filter(Boolean).join(' '),
      drawing: {
        width: FIGURE_WIDTH,
        height: keys.bottom,
        shapes: [...shapes, ...markerShapes(markers, sheet.height), ...furniture],
      },
    };
  });
}

export function mapSection(run: RunView): Block[] {
  const maps = run.featured.slice(0, MOST_CONSTITUENTS).flatMap((variable) => mapsOf(run, variable));
  return [heading(maps.length > 1 ? 'Maps' : 'Map'), ...maps];
}
