import type { ImportSettings } from '../../../shared/model-import.ts';
import { sum } from '../../../shared/sums.ts';
import { controlFileAmong } from '../otis/control-file.ts';
import { describeOtis, readOtis } from '../otis/otis-model.ts';
import { isNetwork } from './import-model.ts';
import { Interview } from './interview.ts';
import { numberAt, type FeatureLayer, type GridLayer, type Layer } from './layer.ts';
import { describeNetwork, readNetwork } from './network.ts';
import { place } from './placement.ts';
import { polygonArea, quantile, significant } from './plane.ts';
import { readLayers } from './read-layers.ts';
import { shorelinesOf } from './shorelines.ts';
import { findStrays } from './soundings.ts';
import { unpacked, type SourceFile } from './source-file.ts';
import { depthColumns, holdsCurrents } from './table-kinds.ts';

/** Values are in the file's own unit and sign. */
function statistics(all: ArrayLike<number>) {
  const values = Array.from(all).filter((value) => !Number.isNaN(value));
  const [min, max, mean] =
    values.length > 0 ? [quantile(values, 0), quantile(values, 1), sum(values) / values.length] : [null, null, null];
  return { count: values.length, missing: all.length - values.length, min, max, mean };
}

function describeGrid({ columns, rows, origin, cell, values }: GridLayer): object {
  return { columns, rows, origin, cellSize: cell[0], cellHeight: cell[1], ...statistics(values) };
}

function describeDepths(layer: FeatureLayer, column: number): object {
  const { features, columns } = layer;
  const described = { column: columns[column], ...statistics(features.map((feature) => numberAt(feature, column))) };
  if (features[0].shape !== 'point') return { contours: described };
  const strays = findStrays(
    features.map((feature) => ({ ...feature, depth: Math.abs(numberAt(feature, column)) || 0 })),
  );
  return { soundings: { ...described, strays: [...strays.values()].flat().map(({ number }) => number) } };
}

function describeLayer(layer: Layer, interview: Interview): object {
  if (layer.kind === 'grid') return { grid: describeGrid(layer) };
  if (isNetwork(layer)) return { network: describeNetwork(readNetwork(layer, interview)) };
  if (holdsCurrents(layer.columns)) return { currents: { count: layer.features.length, columns: layer.columns } };
  const [column] = depthColumns(layer.columns);
  if (column !== undefined) return describeDepths(layer, column);
  const lakes = shorelinesOf(layer).map(({ name, rings }) => ({
    name,
    areaM2: significant(polygonArea(rings), 9),
    islands: rings.length - 1,
    points: rings.flat().length,
  }));
  return lakes.length > 0 ? { lakes } : { points: { count: layer.features.length, columns: layer.columns } };
}

/** What only a scenario needs to know is not asked: lines run as drawn, and axes as the header has them. */
export async function inspectModel(file: SourceFile, settings: ImportSettings): Promise<Record<string, unknown>> {
  const interview = new Interview({ outlet: 'as-drawn', wholeNumbers: 'written', ...settings });
  const files = unpacked(file);
  const control = controlFileAmong(files);
  if (control) return { otis: describeOtis(readOtis(control, interview)), notes: interview.result(null).notes };
  const [written, ...others] = await readLayers(files, interview);
  if (others.length > 0) interview.note(`Only ${written.name} is described, of ${others.length + 1} maps.`);
  const { layers, coordinates } = place(
    [written.kind === 'grid' ? written : { ...written, doubtfulAxes: undefined }],
    interview,
  );
  return { ...describeLayer(layers[0], interview), coordinates: coordinates.name, notes: interview.result(null).notes };
}
