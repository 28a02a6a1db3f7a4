import { toDigits } from '../../../shared/digits.ts';
import type { Extremes } from '../../../shared/extremes.ts';
import type { Geometry } from '../../../shared/results.ts';
import { editor } from '../../state/editor.svelte.ts';
import { queryAll } from '../../state/query.svelte.ts';
import { resultsView } from '../../state/results-view.svelte.ts';
import { results } from '../../state/results.svelte.ts';
import type { Camera, Point, Size } from '../../views/camera.ts';
import type { Scene } from '../../views/scene.ts';
import { standardsOf } from '../annotations.ts';
import { colourRange, levelsOf } from '../colour-range.ts';
import { followField } from '../field.svelte.ts';
import { inSystem, timeLabel } from '../labels.ts';
import { geometryOf, locate, type Place } from '../places.ts';
import { paintArrows, typicalSpeed, type Currents } from './arrows.ts';
import { drawnBasin } from './basin.ts';
import { contoursOf, paintContours } from './contours.ts';
import { drawnDisc } from './disc.ts';
import { drawnRiver } from './river.ts';
import type { Context, DrawnWater } from './water.ts';

type MapTool = 'probe' | 'path';
export type MapMode = 'model' | 'values' | keyof Extremes;

/** Tracing more cells than this at every time would slow the slider, so there contours wait to be asked for. */
const MOST_CONTOURED = 100_000;
const MOST_PROBES = 8;

function drawnWater(geometry: Geometry, scene: Scene): DrawnWater {
  if (geometry.kind === 'river') return drawnRiver(geometry, scene);
  return geometry.kind === 'basin' ? drawnBasin(geometry) : drawnDisc(geometry);
}

/** What the drawing of one water body shows of the results. Make it while a component starts. */
export class MapModel {
  /** How the drawing is being looked at. */
  #view?: { camera: Camera; size: Size };
  #part: () => unknown = () => undefined;
  #scene: () => Scene | undefined = () => undefined;
  #tool = $state<MapTool>();
  /** The places clicked since the path tool was taken up. */
  draft = $state.raw<Place[]>([]);

  readonly geometry = $derived(results.run && geometryOf(results.run.layout, this.#part()));
  readonly grid = $derived(this.geometry?.kind === 'basin' ? this.geometry : undefined);
  readonly water = $derived(this.geometry && drawnWater(this.geometry, this.#scene()!));

  /** An edit brings the model back, and a run or the choice of one brings its results. */
  #occasion = $derived(`${results.info?.id} ${results.outdated} ${results.info === results.history.at(-1)}`);
  #chosen = $state.raw<{ mode: MapMode; occasion: string }>();
  #isStale = $derived(results.outdated && results.info === results.history.at(-1));

  get mode(): MapMode {
    if (!this.geometry) return 'model';
    if (this.#chosen?.occasion === this.#occasion) return this.#chosen.mode;
    return this.#isStale ? 'model' : 'values';
  }

  show(mode: MapMode): void {
    this.#chosen = { mode, occasion: this.#occasion };
  }

  get tool(): MapTool | undefined {
    return this.geometry && this.#tool;
  }

  take(tool: MapTool | undefined): void {
    if (tool && this.mode === 'model') this.show('values');
    this.#tool = tool;
    this.draft = [];
  }

  #field = followField(() => this.mode !== 'model');
  #least = $derived(this.#field.current?.least);
  #greatest = $derived(this.#field.current?.greatest);
  readonly title = $derived(this.#field.current?.title ?? '');
  #variable = $derived(this.#field.current && results.run?.layout.variables[this.#field.current.variable]);
  #limits = $derived(this.#variable ? standardsOf(results.scenario, this.#variable).map(({ limit }) => limit) : []);
  #range = $derived(
    this.#least &&
      this.#greatest &&
      this.geometry &&
      colourRange(
        this.#ownExtremes({ least: this.#least, greatest: this.#greatest }),
        resultsView.colourChoice(this.title),
        this.#limits,
      ),
  );
  #values = $derived(this.mode === 'model' ? undefined : this.#field.current?.[this.mode]);
  readonly colouring = $derived(this.#values && this.#range && { values: this.#own(this.#values), range: this.#range });

  readonly caption = $derived.by(() => {
    if (!results.run || !this.#field.current) return '';
    const when =
      this.mode === 'values'
        ? ` at ${results.isSteady ? 'steady state' : timeLabel(results.run.layout, this.#field.current.time)}`
        : `, ${this.mode} in the run`;
    return `${this.title}${when}${results.outdated ? ', outdated' : ''}`;
  });

  readonly showsContours = $derived(resultsView.contours ?? (this.grid?.cellCount ?? 0) <= MOST_CONTOURED);
  #contours = $derived(
    this.grid && this.colouring && this.showsContours
      ? contoursOf(this.grid, this.colouring.values, [...this.#limits, ...levelsOf(this.colouring.range)])
      : [],
  );

  #velocities = queryAll('result:field', () =>
    this.#velocitySlices().map((slice) => ({ ...slice, frame: results.frame })),
  );
  #velocityExtremes = queryAll('result:extremes', () => this.#velocitySlices());
  /** The speed of the legend's arrow: one digit, in the unit on screen. */
  readonly arrow = $derived.by(() => {
    const answers = this.#velocityExtremes.answers.filter(({ request }) => request.runId === results.run?.id);
    if (answers.length < 2 || !this.grid || this.mode !== 'values') return undefined;
    const [u, v] = answers.map(({ reply }) => this.#ownExtremes(reply));
    const { unit, size } = inSystem('m/s', editor.units);
    const speed = toDigits(typicalSpeed(u, v) / size, 1);
    return speed > 0 ? { speed, unit, size } : undefined;
  });
  #currents = $derived.by((): Currents | undefined => {
    const answers = this.#velocities.answers.filter(({ request }) => request.runId === results.run?.id);
    if (answers.length < 2 || !this.arrow) return undefined;
    const [u, v] = answers.map(({ reply }) => this.#own(reply.values));
    return { u, v, reference: this.arrow.speed * this.arrow.size };
  });

  constructor(part: () => unknown, scene: () => Scene) {
    this.#part = part;
    this.#scene = scene;
  }

  get view(): { camera: Camera; size: Size } | undefined {
    return this.#view;
  }

  look(camera: Camera, size: Size): void {
    this.#view = { camera, size };
  }

  paint(context: Context, camera: Camera, size: Size): void {
    if (!this.colouring) return;
    this.water?.paint(context, camera, this.colouring);
    if (!this.grid) return;
    if (this.#currents) paintArrows(context, camera, size, this.grid, this.#currents);
    paintContours(context, camera, this.#contours, this.grid.cellSize);
  }

  /** The place under a point, the centre of its cell, and the value there if one is on show. */
  read(point: Point): { place: Place; centre: Place; value?: number } | undefined {
    const place = this.#view && this.water?.placeAt(point, 1 / this.#view.camera.scale);
    const found = place && locate(this.geometry!, place);
    return found && { place, centre: found.centre, value: this.colouring?.values[found.cell] };
  }

  /** A click with the tool in hand. */
  pick(point: Point): void {
    const found = this.tool && this.read(point);
    if (!found) return;
    if (this.tool === 'path') return this.#extendPath(found.place);
    if (Number.isNaN(found.value)) return;
    const others = resultsView.probes.filter((probe) => JSON.stringify(probe) !== JSON.stringify(found.centre));
    resultsView.probes =
      others.length < resultsView.probes.length ? others : [...others, found.centre].slice(-MOST_PROBES);
    results.tab = 'series';
  }

  #extendPath(place: Place): void {
    this.draft = [...this.draft, place];
    if (this.draft.length < 2) return;
    resultsView.path = { places: this.draft };
    if (results.tab !== 'heat') results.tab = 'profile';
  }

  #own(values: Float32Array): Float32Array {
    const { firstCell, cellCount } = this.geometry!;
    return values.subarray(firstCell, firstCell + cellCount);
  }

  #ownExtremes({ least, greatest }: Extremes): Extremes {
    return { least: this.#own(least), greatest: this.#own(greatest) };
  }

  #velocitySlices(): { runId: string; variable: number }[] {
    const { run } = results;
    if (!run || !this.grid || !resultsView.arrows || this.mode !== 'values') return [];
    const indexOf = (axis: string): number =>
      run.layout.variables.findIndex(({ id, kind }) => kind === 'water' && id === axis);
    return ['u', 'v'].map((axis) => ({ runId: run.id, variable: indexOf(axis) }));
  }
}
