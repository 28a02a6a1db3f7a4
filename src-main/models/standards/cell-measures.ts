import { cellCentre as gridCellCentre } from '../../../shared/basin/grid.ts';
import type { Geometry } from '../../../shared/results.ts';
import type { Place } from '../../../shared/standards/compliance.ts';

/** The length (m) of each cell of a river, or the area (m2) of each cell of a basin or a radial flow. */
export function cellSizes(geometry: Geometry): Float64Array {
  const sizes = new Float64Array(geometry.cellCount);
  if (geometry.kind === 'basin') return sizes.fill(geometry.cellSize ** 2);
  if (geometry.kind === 'radial') {
    const width = (geometry.radius - geometry.innerRadius) / geometry.cellCount;
    return sizes.map((_, ring) => 2 * Math.PI * (geometry.innerRadius + (ring + 0.5) * width) * width);
  }
  for (const { firstCell, cellCount, edges } of geometry.reaches) {
    for (let i = 0; i < cellCount; i++) sizes[firstCell + i] = edges[i + 1] - edges[i];
  }
  return sizes;
}

export function cellCentre(geometry: Geometry, cell: number): Place {
  if (geometry.kind === 'basin') {
    const [x, y] = gridCellCentre(geometry, cell);
    return { x, y };
  }
  if (geometry.kind === 'radial') {
    const { innerRadius, radius, cellCount } = geometry;
    return { r: innerRadius + ((cell + 0.5) * (radius - innerRadius)) / cellCount };
  }
  const { id, edges, firstCell } = geometry.reaches.find(
    (reach) => cell >= reach.firstCell && cell < reach.firstCell + reach.cellCount,
  )!;
  return { reach: id, at: (edges[cell - firstCell] + edges[cell - firstCell + 1]) / 2 };
}
