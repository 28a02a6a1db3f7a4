import type { Variable } from '../../../shared/results.ts';
import { PERCENTILES, type Band, type UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
import { pointsOf, type Curve } from '../../results/plot.ts';

/** The two edges of the band from one percentile, by its place in `PERCENTILES`, to its mirror image. */
export function bandEdges({ curves }: Band, lower: number, xs: number[], xSize: number, prefix = ''): Curve[] {
  const upper = PERCENTILES.length - 1 - lower;
  const band = `${PERCENTILES[upper] - PERCENTILES[lower]}% of members`;
  return [lower, upper].map((edge) => ({
    name: `${prefix}${PERCENTILES[edge]}th percentile`,
    points: pointsOf(xs, xSize, curves[edge]),
    band: { name: band, edge: edge === lower ? 'lower' : 'upper', isInner: lower > 0 },
    colour: 0,
  }));
}

/** The outer band at each station, in the colour of the station's own curve. */
export function stationBands(
  { bands, times }: UncertaintyResult,
  variable: Variable,
  stations: string[],
  xSize: number,
): Curve[] {
  return stations.flatMap((station, colour) => {
    const band =
      variable.kind === 'constituent' &&
      bands.find((each) => each.station === station && each.constituent === variable.id);
    return band ? bandEdges(band, 0, times, xSize, `${station}, `).map((edge) => ({ ...edge, colour })) : [];
  });
}
