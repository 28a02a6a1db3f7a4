import { SvelteMap } from 'svelte/reactivity';
import { cellCentre } from '../../../shared/basin/grid.ts';
import { insideShoreline, mapSampler } from '../../../shared/basin/maps.ts';
import type { Raster } from '../../../shared/scenario/basin-values.ts';
import { getIn, pathKey, samePath, setIn, type Path } from '../../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { inUnit } from '../../../shared/units/quantity.ts';
import { editor } from '../../state/editor.svelte.ts';
import { systemUnit, valueOf } from '../../units/entry.ts';
import { unitLabel } from '../../../shared/units/format.ts';
import type { Drag, Pointer } from '../gestures.ts';
import type { Scene } from '../scene.ts';
import { mapFrom, paintable, Stroke, writtenRaster } from './rasters.ts';
import { rasterOn } from './scene.ts';
import { unlessRefused, waterOf } from './shape.ts';
import { applyToLake, lakeTools, type MapKey } from './tools.svelte.ts';

/** In pixels. */
export const BRUSH_RADII = { least: 2, most: 80 };

/** The brush, and the map that it paints. */
export class Painter {
  radius = $state(20);
  /** The stroke that is under way. */
  #wet = $state.raw<Raster>();
  readonly #values = new SvelteMap<string, unknown>();
  readonly #body: () => Path;

  constructor(body: () => Path) {
    this.#body = body;
  }

  readonly #depthPath = $derived.by(() => [...this.#body(), 'depth']);
  readonly #water = $derived.by(() => waterOf(editor.document, this.#body()));
  readonly map: MapKey = $derived(
    lakeTools.map ?? { path: this.#depthPath, label: 'Depth', dimension: DIMENSIONS.length },
  );
  readonly isDepth = $derived(samePath(this.map.path, this.#depthPath));
  readonly #written = $derived(getIn(editor.document, this.map.path));

  /** Nothing while the lake or the map has a fault. */
  readonly canvas = $derived.by(() => {
    const water = this.#water;
    const map = this.isDepth ? water?.depth : mapFrom(this.#written || 0, this.map.dimension);
    return water && map && unlessRefused(() => paintable(map, water));
  });

  /** The map with the stroke so far, as the model would read it. */
  readonly painting: Scene['painting'] = $derived.by(() => {
    const [water, raster] = [this.#water, this.#wet ?? this.canvas];
    if (!water || !raster) return undefined;
    const sample = mapSampler(raster, '', this.isDepth ? 0.5 : undefined);
    const values = (this.isDepth ? insideShoreline(water.grid, water.shoreline) : water.depths).map((wet, cell) => {
      const value = wet > 0 ? sample(...cellCentre(water.grid, cell)) : NaN;
      return this.isDepth && value <= 0 ? NaN : value;
    });
    const { label, dimension } = this.map;
    const unit = systemUnit(dimension, editor.units);
    return {
      raster: rasterOn(water.grid, values),
      title: `${label} (${unitLabel(unit)})`,
      unitSize: 1 / inUnit(1, dimension, unit),
    };
  });

  /** As written, and kept for each map. */
  get value(): unknown {
    const { path, dimension } = this.map;
    const usual = this.isDepth ? { si: '5 m', us: '15 ft' }[editor.units] : dimension.base === 'm/s' ? 0.1 : 1;
    return this.#values.get(pathKey(path)) ?? usual;
  }

  set value(written: unknown) {
    this.#values.set(pathKey(this.map.path), written);
  }

  get isAllowed(): boolean {
    return this.map.signed || valueOf(this.value, this.map.dimension) >= 0;
  }

  resize(factor: number): void {
    this.radius = Math.max(BRUSH_RADII.least, Math.min(BRUSH_RADII.most, this.radius * factor));
  }

  abandon(): void {
    this.#wet = undefined;
  }

  /** The document changes once, on release. */
  start({ point: from, pixel }: Pointer): Drag | undefined {
    const { canvas } = this;
    const { path, label, dimension } = this.map;
    if (!canvas || !this.isAllowed) return undefined;
    const stroke = new Stroke(canvas, { value: valueOf(this.value, dimension), radius: this.radius * pixel });
    stroke.to([...from]);
    return {
      move: ({ point }) => (this.#wet = stroke.to([...point])),
      drop: ({ point }) => {
        const painted = stroke.to([...point]);
        if (painted.values.every((value, cell) => Object.is(value, canvas.values[cell]))) return;
        const document = setIn(editor.document, path, writtenRaster(painted, this.#written, dimension));
        const note = getIn(this.#written, ['formula'])
          ? `${label} is now gridded values, in place of its formula.`
          : undefined;
        applyToLake({ label: `Paint ${label.toLowerCase()}`, document, note });
      },
    };
  }
}
