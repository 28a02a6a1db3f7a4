import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';

/** The line on the map of each reach whose two nodes have positions. */
export function riverCourses({ nodes, reaches }: RiverScenario): Map<string, Point[]> {
  const positions = new Map(nodes.map(({ id, x, y }): [string, Point] => [id, [x, y]]));
  return new Map(
    reaches.flatMap(({ id, from, to, points = [] }): [string, Point[]][] => {
      const [start, end] = [positions.get(from), positions.get(to)];
      return start && end ? [[id, [start, ...points, end]]] : [];
    }),
  );
}
