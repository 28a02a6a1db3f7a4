import type { Path } from '../../../shared/scenario/path.ts';
import type { Dimension } from '../../../shared/units/dimensions.ts';
import { editor } from '../../state/editor.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import { view } from '../../state/view.svelte.ts';
import type { LakeChange } from './edits.ts';
import { roleOf, type Polygon } from './shape.ts';

type PlacedList = 'inflows' | 'outflows' | 'releases' | 'loads' | 'stations';
export type LakeTool = 'select' | Polygon['role'] | 'paint' | 'edge' | PlacedList;

/** A key that holds a map. */
export interface MapKey {
  path: Path;
  label: string;
  dimension: Dimension;
  /** Only a velocity may be negative. */
  signed?: boolean;
}

/** The lake editor's tool. The properties panel can take one up too, for a map or polygon of its own. */
class LakeTools {
  tool = $state<LakeTool>('select');
  /** What is being drawn anew, if not the tool's usual polygon. */
  polygon = $state.raw<Path>();
  /** What is being painted, if not the depth. */
  map = $state.raw<MapKey>();
  showsCurrents = $state(false);

  choose(tool: LakeTool): void {
    [this.tool, this.polygon, this.map] = [tool, undefined, undefined];
  }

  draw(polygon: Path): void {
    this.choose(roleOf(polygon));
    [this.polygon, view.mode] = [polygon, 'drawing'];
  }

  paint(map: MapKey): void {
    this.choose('paint');
    [this.map, view.mode] = [map, 'drawing'];
  }
}

export const lakeTools = new LakeTools();

export function applyToLake(change: LakeChange): void {
  editor.apply(change);
  if (change.note) notices.tell(change.note);
}
