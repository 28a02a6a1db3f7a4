import type { LucideIcon } from '@lucide/svelte';
import Frame from '@lucide/svelte/icons/frame';
import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
import Paintbrush from '@lucide/svelte/icons/paintbrush';
import Pentagon from '@lucide/svelte/icons/pentagon';
import SquareDashed from '@lucide/svelte/icons/square-dashed';
import TreePalm from '@lucide/svelte/icons/tree-palm';
import { iconOf } from '../../shell/element-icons.ts';
import type { LakeTool } from './tools.svelte.ts';

const tool = (id: LakeTool, key: string, label: string, hint: string, icon: LucideIcon = iconOf([id])) => ({
  id,
  key,
  label,
  hint,
  icon,
});

export const LAKE_TOOLS = [
  tool(
    'select',
    'V',
    'Select',
    'Drag a place, or a corner or side of the shore. R draws a new shoreline.',
    MousePointer,
  ),
  tool(
    'shoreline',
    'R',
    'Draw the shoreline',
    'Click the first corner of the shore. It replaces the present one.',
    Pentagon,
  ),
  tool('island', 'N', 'Draw an island', 'Click the first corner of the island.', TreePalm),
  tool('paint', 'B', 'Paint depth', 'Drag to paint. [ and ] change the size of the brush.', Paintbrush),
  tool('edge', 'E', 'Set the edges', 'Click an edge for wall, open or fixed. Drag it to cut off a bay.', Frame),
  tool('inflows', 'I', 'Place an inflow', 'Click where water enters.'),
  tool('outflows', 'O', 'Place an outflow', 'Click where water leaves.'),
  tool('releases', 'P', 'Place a release', 'Click where a mass is spilt.'),
  tool('loads', 'L', 'Place a load', 'Click where mass enters over time, without water.'),
  tool('area', 'A', 'Draw an area load', 'Click the first corner of the area over which mass enters.', SquareDashed),
  tool('stations', 'S', 'Place a station', 'Click where you want results.'),
];

export const DRAWING_HINT = 'Close it on the first corner, or with Enter. Backspace takes a corner back.';
export const CORNER_HINT = 'Drag to move it. Delete or a double click removes it.';
export const SIDE_HINT = 'Drag or double-click to add a corner.';
