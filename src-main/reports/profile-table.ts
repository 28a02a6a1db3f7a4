import type { Geometry, RunLayout } from '../../shared/results.ts';
import { headerRow, roundedCell, textCell } from './csv.ts';

const ROWS_PER_PIECE = 5000;
/** What single precision holds. */
const FIELD_DIGITS = 7;

const PLACE_COLUMNS = { river: ['reach', 'at_m'], basin: ['x_m', 'y_m'], radial: ['r_m'] };

const metres = (distance: number): string => roundedCell(distance, 12);

/** The centre of each cell in turn, as cells under the geometry's `PLACE_COLUMNS`. */
function* centres(geometry: Geometry): Generator<[cell: number, place: string[]]> {
  if (geometry.kind === 'river') {
    for (const { id, edges, firstCell, cellCount } of geometry.reaches) {
      const name = textCell(id);
      for (let i = 0; i < cellCount; i++) yield [firstCell + i, [name, metres((edges[i] + edges[i + 1]) / 2)]];
    }
  } else if (geometry.kind === 'basin') {
    const { origin, cellSize, columns, cellCount } = geometry;
    for (let i = 0; i < cellCount; i++) {
      const position = [i % columns, Math.floor(i / columns)];
      yield [i, position.map((count, axis) => metres(origin[axis] + (count + 0.5) * cellSize))];
    }
  } else {
    const { innerRadius, radius, cellCount } = geometry;
    for (let i = 0; i < cellCount; i++) {
      yield [i, [metres(innerRadius + ((i + 0.5) * (radius - innerRadius)) / cellCount)]];
    }
  }
}

/** One row per cell of water and one column per variable, in pieces. */
export function* profileTable({ geometries, variables }: RunLayout, fields: Float32Array[]): Generator<string> {
  const hasParts = geometries.some(({ part }) => part !== undefined);
  const placeColumns = [...new Set(geometries.flatMap(({ kind }) => PLACE_COLUMNS[kind]))];
  yield headerRow(
    [...(hasParts ? ['part'] : []), ...placeColumns, ...variables.map(({ id, unit }) => `${id} (${unit})`)],
    geometries.flatMap((each) => [each.part ?? '', ...(each.kind === 'river' ? each.reaches.map(({ id }) => id) : [])]),
  );
  const rows: string[] = [];
  for (const geometry of geometries) {
    const part = hasParts ? [textCell(geometry.part ?? '')] : [];
    const positions = placeColumns.map((column) => PLACE_COLUMNS[geometry.kind].indexOf(column));
    for (const [cell, place] of centres(geometry)) {
      const values = fields.map((field) => roundedCell(field[geometry.firstCell + cell], FIELD_DIGITS));
      if (values.every((value) => value === '')) continue;
      rows.push(`${[...part, ...positions.map((position) => place[position] ?? ''), ...values].join(',')}\n`);
      if (rows.length === ROWS_PER_PIECE) yield rows.splice(0).join('');
    }
  }
  yield rows.join('');
}
