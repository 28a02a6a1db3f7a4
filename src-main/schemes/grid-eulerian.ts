import type { GridScheme } from './grid-scheme.ts';
import { alternating } from './sheet/alternating.ts';
import { ADAPTIVE_RULE, LIMITED_RULES, LINEAR_RULES } from './sheet/face-values.ts';
import { adams, MATSUNO, SPLIT_QUICK } from './sheet/multi-stage.ts';
import { solveOnGrid } from './sheet/on-grid.ts';
import { oneStep } from './sheet/one-step.ts';
import type { SheetScheme } from './sheet/sheet.ts';

/** A limiter may fall back on upwinding with no corner term. The margin is that of UTOPIA's own limit. */
const upwindIsStable: SheetScheme['isStable'] = ([x, y], [alongX, alongY]) =>
  Math.abs(x) + Math.abs(y) + 2 * (alongX + alongY) <= 0.95 * (1 + 1e-12);

/** By id. */
export const SHEET_SCHEMES = new Map<string, SheetScheme>([
  ...Object.entries(LINEAR_RULES).map(([id, rule]) => [id, oneStep(rule)] as const),
  ...Object.entries(LIMITED_RULES).map(([id, rule]) => [id, oneStep(rule, upwindIsStable)] as const),
  ['utopia-adaptive', oneStep(ADAPTIVE_RULE, oneStep(LINEAR_RULES['utopia-7']).isStable)],
  ['crank-nicolson', alternating(0, 'centred')],
  ['adi-quick', alternating(1 / 8, 'lagged')],
  ['adi-tcs', alternating(1 / 6, 'lagged')],
  ['adi-tcf', alternating(1 / 6, 'centred')],
  ['quick-matsuno', MATSUNO],
  ['split-quick', SPLIT_QUICK],
  ['adams', adams()],
]);

export const GRID_EULERIAN_SCHEMES: GridScheme[] = [...SHEET_SCHEMES].map(([id, scheme]) => ({
  id,
  isStable: scheme.isStable,
  onGrid: (problem) => solveOnGrid(scheme, problem),
}));
