import type { LucideIcon } from '@lucide/svelte';
import Merge from '@lucide/svelte/icons/merge';
import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
import Scissors from '@lucide/svelte/icons/scissors';
import { iconOf } from '../../shell/element-icons.ts';
import type { PlacedList } from './edits/place.ts';

export type ToolId = 'select' | 'draw' | 'split' | 'join' | PlacedList;

export interface Tool {
  id: ToolId;
  label: string;
  key: string;
  icon: LucideIcon;
  hint: string;
}

const placing = (id: PlacedList, label: string, key: string, hint: string): Tool => ({
  id,
  label,
  key,
  hint,
  icon: iconOf([id]),
});

export const RIVER_TOOLS: Tool[] = [
  {
    id: 'select',
    label: 'Select',
    key: 'V',
    icon: MousePointer,
    hint: 'Drag nodes, sources and stations. Drag the selected reach to bend it.',
  },
  {
    id: 'draw',
    label: 'Draw a reach',
    key: 'R',
    icon: iconOf(['reaches']),
    hint: 'Click where the water comes from: open ground, or the river for a branch.',
  },
  { id: 'split', label: 'Split a reach', key: 'X', icon: Scissors, hint: 'Click a reach to cut it in two.' },
  { id: 'join', label: 'Join two reaches', key: 'J', icon: Merge, hint: 'Click the node between two reaches.' },
  placing('inflows', 'Place an inflow', 'I', 'Click a reach or a node where water enters.'),
  placing('withdrawals', 'Place a withdrawal', 'W', 'Click a reach where water is taken out.'),
  placing('releases', 'Place a release', 'P', 'Click a reach where a mass is spilt.'),
  placing('loads', 'Place a load', 'L', 'Click a reach where mass enters over time, without water.'),
  placing('stations', 'Place a station', 'S', 'Click a reach where you want results.'),
];

export const DRAWING_HINT = 'Click downstream. End on the river, or with Enter. Backspace takes a point back.';
