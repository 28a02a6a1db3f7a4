import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import { markersOf, metres, type Scene } from '../scene.ts';

/** A place is a whole ring, so each marker is set at a bearing of its own to keep them apart. In radians. */
const BEARING_STEP = 0.7;

export function radialScene(document: Loose, body: Path): Scene {
  const radius = Math.abs(metres(getIn(document, [...body, 'radius']))) || 1;
  const well = metres(getIn(document, [...body, 'flow', 'wellRadius']));
  let bearing = -BEARING_STEP;
  const markers = markersOf(document, body, ({ r }) => {
    bearing += BEARING_STEP;
    return [metres(r) * Math.cos(bearing), metres(r) * Math.sin(bearing)];
  });
  const rings: Scene['rings'] = [
    { radius, role: 'water' },
    ...markers.map(({ point }) => ({ radius: Math.hypot(...point), role: 'guide' as const })),
    ...(well > 0 ? [{ radius: well, role: 'well' as const }] : []),
  ];
  return {
    bounds: { left: -radius, bottom: -radius, right: radius, top: radius },
    toScale: true,
    lines: [],
    markers,
    rings,
  };
}
