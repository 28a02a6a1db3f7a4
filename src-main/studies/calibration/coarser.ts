import type { RunSummary } from '../../../shared/results.ts';
import { valueOrNaN } from '../../../shared/scenario/common-checks.ts';
import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import type { Landscape, Trial } from './levenberg-marquardt.ts';

/** Most of a search only has to find the right valley, which a river with longer cells shows at a fraction of the cost. */

const FACTORS = [4, 2];
const FEWEST_CELLS = 4;
/** Cells times steps: a smaller run is quick as it is. */
const WORTH_COARSENING = 100_000;
/** No prediction may move by more than this fraction of its variable's largest value. */
const CLOSE_ENOUGH = 0.02;

export function withLongerCells(body: Loose, factor: number): Loose {
  if (factor === 1 || body.model === 'basin') return body;
  if (body.model === 'linked')
    return { ...body, parts: objectsIn(body.parts).map((part) => withLongerCells(part, factor)) };
  const reaches = objectsIn(body.reaches).map((reach) => {
    const [length, size] = [reach.length, reach.cellSize].map((value) => valueOrNaN(value, 'length'));
    return { ...reach, cellSize: Math.max(size, Math.min(factor * size, length / FEWEST_CELLS)) };
  });
  return { ...body, reaches };
}

export const isClose = (coarse: Float64Array, fine: Float64Array, sizes: Float64Array): boolean =>
  coarse.every((value, sample) => Math.abs(value - fine[sample]) <= CLOSE_ENOUGH * sizes[sample]);

/** The coarsest landscape that agrees with the true one at a point, if there is one and it is worth having. */
export async function coarserLandscape(
  landscapeAt: (factor: number) => Landscape,
  { u, predicted }: Trial,
  sizes: Float64Array,
  summary: RunSummary,
): Promise<Landscape | undefined> {
  const rivers = Object.values(summary.parts ?? { summary }).filter(({ model }) => model === 'river');
  if (!rivers.some(({ cells, steps }) => cells * steps.count > WORTH_COARSENING)) return undefined;
  for (const landscape of FACTORS.map(landscapeAt)) {
    const coarse = await landscape.predict(u);
    if (coarse && isClose(coarse, predicted, sizes)) return landscape;
  }
  return undefined;
}
