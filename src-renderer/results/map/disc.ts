import type { RadialGeometry } from '../../../shared/results.ts';
import { shadeColour, shadeOf } from '../colour-range.ts';
import { ringEdges } from '../places.ts';
import type { DrawnWater } from './water.ts';

export function drawnDisc(disc: RadialGeometry): DrawnWater {
  const edges = ringEdges(disc);
  return {
    placeAt(point) {
      const r = Math.hypot(...point);
      return r >= disc.innerRadius && r <= disc.radius ? { r } : undefined;
    },
    pointOf: (place) => ('r' in place ? [-place.r, 0] : undefined),
    courseOf: () => [],
    // From the rim inward, each ring over the last, so that no seam shows.
    paint(context, { x, y, scale }, { values, range }) {
      let painted = NaN;
      for (let ring = disc.cellCount - 1; ring >= 0; ring--) {
        const shade = shadeOf(range, values[ring]);
        if (shade === painted) continue;
        context.beginPath();
        for (const radius of [edges[ring + 1], edges[0]]) context.arc(x, y, radius * scale, 0, 2 * Math.PI);
        context.fillStyle = shadeColour(range.palette, (painted = shade));
        context.fill('evenodd');
      }
    },
  };
}
