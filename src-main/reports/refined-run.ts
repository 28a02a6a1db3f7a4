import { Refusal, type Outcome } from '../../shared/problems.ts';
import type { PartSummary, RunSummary } from '../../shared/results.ts';
import { valueOrNaN } from '../../shared/scenario/common-checks.ts';
import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { requireScenario, type ScenarioDocument } from '../../shared/scenario/validate.ts';
import { simulate } from '../models/simulate.ts';

/** Halves the cells that the reach really has, which may be shorter than its `cellSize`. */
function finerReach(reach: Loose): Loose {
  const length = valueOrNaN(reach.length, 'length');
  return { ...reach, cellSize: length / (2 * Math.ceil(length / valueOrNaN(reach.cellSize, 'length') - 1e-9)) };
}

function finerBody(body: Loose): Loose {
  if (body.model === 'linked') return { ...body, parts: objectsIn(body.parts).map(finerBody) };
  if (body.model === 'river') return { ...body, reaches: objectsIn(body.reaches).map(finerReach) };
  if (body.model === 'radial') return { ...body, cells: 2 * Number(body.cells) };
  const grid = body.grid as Loose;
  const cellSize = valueOrNaN(grid.cellSize, 'length') / 2;
  return { ...body, grid: { ...grid, cellSize, columns: 2 * Number(grid.columns), rows: 2 * Number(grid.rows) } };
}

/**
 * The scenario with cells of half the size and steps of at most half the length. A chosen step is capped through the
 * output times, and so still shortens where the model needs that. An explicit scheme is stable only at a quarter.
 */
export function refinedDocument(document: ScenarioDocument, summary: RunSummary): ScenarioDocument {
  const time = document.time as Loose;
  const bodies: PartSummary[] = summary.parts ? Object.values(summary.parts) : [summary];
  const longest = Math.min(...bodies.map(({ steps }) => steps.longest));
  const step = longest / (summary.scheme === 'default' ? 2 : 4);
  return { ...finerBody(document), time: { ...time, [time.step === undefined ? 'outputEvery' : 'step']: step } };
}

/** A finer run may be refused, for its size for example; the report then says so. */
export function refinedRun(
  document: ScenarioDocument,
  summary: RunSummary,
  progress: (fraction: number) => void,
): Outcome<RunSummary> {
  try {
    const scenario = requireScenario(refinedDocument(document, summary));
    return { ok: true, value: simulate(scenario, { wantsFields: false, begin() {}, frame() {}, progress }) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    throw error;
  }
}
