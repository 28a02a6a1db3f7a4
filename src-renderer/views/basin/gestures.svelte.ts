import type { Side } from '../../../shared/scenario/basin-schema.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import { editor } from '../../state/editor.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import type { Drag, Gestures, Pointer } from '../gestures.ts';
import { pointedLength } from '../pointed-length.ts';
import { metres } from '../scene.ts';
import * as edits from './edits.ts';
import { edgeAt, GRIP, gripAt, type Edge, type Grip } from './grips.ts';
import { Painter } from './painter.svelte.ts';
import { gridOf, polygonsOf, waterOf, type Polygon } from './shape.ts';
import { applyToLake, lakeTools, type LakeTool } from './tools.svelte.ts';

/** What the pointer is on, and what a drag would give. */
export interface Preview {
  pointer?: Pointer;
  grip?: Grip;
  edge?: Edge;
  /** Where a place would go. */
  target?: Point;
  /** A polygon or an edge as it is being dragged. */
  ring?: Point[];
  /** The document with a place as it is being dragged. */
  draft?: Loose;
}

interface Surroundings {
  readonly body: Path;
  holdCamera(): void;
  focus(): void;
}

export const isDrawing = (tool: LakeTool): tool is Polygon['role'] =>
  tool === 'shoreline' || tool === 'island' || tool === 'area';
const isMarker = (path?: Path): path is Path => getIn(editor.document, [...(path ?? []), 'x']) !== undefined;
const axisAcross = (side: Side): number => (side === 'west' || side === 'east' ? 0 : 1);

const written = ({ point, pixel }: Pointer): string[] => point.map((part) => pointedLength(part, pixel, editor.units));
const inMetres = ([x, y]: edits.WrittenPoint): Point => [metres(x), metres(y)];

/** Turns the pointer into edits of one lake, by the tool in hand. */
export class LakeGestures implements Gestures {
  preview = $state.raw<Preview>({});
  readonly painter = new Painter(() => this.#around.body);
  #drawn = $state.raw<edits.WrittenPoint[]>([]);
  #picked = $state.raw<{ grip: Grip; document: Loose; selection: Path; isRepeated: boolean }>();
  #drag: Drag | undefined;
  readonly #around: Surroundings;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  readonly polygons = $derived.by(() => polygonsOf(editor.document, this.#around.body));
  /** The corners of the polygon that is being drawn. */
  readonly drawn = $derived(this.#drawn.map(inMetres));

  /** The corner or side that was clicked, until anything else is edited or selected. */
  get picked(): Grip | undefined {
    const picked = lakeTools.tool === 'select' ? this.#picked : undefined;
    return picked?.document === editor.document && picked.selection === editor.selection ? picked.grip : undefined;
  }

  get cursor(): string | undefined {
    const { grip, edge } = this.preview;
    if (lakeTools.tool === 'edge') return edge && 'pointer';
    return lakeTools.tool === 'select' ? grip && (grip.isCorner ? 'move' : 'copy') : 'crosshair';
  }

  /** Drops a drawing or a drag. False if there was none. */
  abandon(): boolean {
    const wasBusy = this.#drawn.length > 0 || this.#drag !== undefined;
    [this.#drawn, this.preview, this.#drag] = [[], {}, undefined];
    this.painter.abandon();
    return wasBusy;
  }

  finishDrawing(): void {
    const [{ tool, polygon }, { body }, corners] = [lakeTools, this.#around, this.#drawn];
    if (!isDrawing(tool) || corners.length === 0) return;
    if (corners.length < 3) return notices.tell('A polygon needs three corners.');
    this.#apply(
      edits.drawPolygon(editor.document, body, polygon ?? edits.nextPolygon(editor.document, body, tool), corners),
    );
    this.abandon();
    lakeTools.choose('select');
  }

  /** Takes back the last corner drawn, or deletes what was picked. False if there is neither. */
  erase(): boolean {
    const { picked } = this;
    if (this.#drawn.length > 0) this.#drawn = this.#drawn.slice(0, -1);
    else if (picked?.isCorner) this.#deleteCorner(picked);
    else if (picked?.polygon.role === 'island') {
      this.#apply(edits.reshape(editor.document, this.#around.body, picked.polygon.path, undefined, 'Delete island'));
    } else return false;
    return true;
  }

  hover(pointer?: Pointer): void {
    const { tool } = lakeTools;
    if (!pointer || tool === 'paint' || isDrawing(tool)) this.preview = { pointer };
    else if (tool === 'select') this.preview = { pointer, grip: this.#gripAt(pointer) };
    else if (tool === 'edge') this.preview = { pointer, edge: this.#edgeAt(pointer) };
    else this.preview = { pointer, target: inMetres(this.#placeAt(pointer)) };
  }

  click(pointer: Pointer): boolean {
    const [{ tool }, { body }, drag] = [lakeTools, this.#around, this.#drag];
    if (tool === 'paint') drag?.drop(pointer);
    this.#drag = undefined;
    if (tool === 'select') return this.#pick(this.#gripAt(pointer));
    if (isDrawing(tool)) this.#addCorner(pointer);
    else if (tool === 'edge') {
      const edge = this.#edgeAt(pointer);
      if (edge) this.#apply(edits.cycleEdge(editor.document, body, edge.side));
    } else if (tool !== 'paint') this.#apply(edits.addPlace(editor.document, body, tool, this.#placeAt(pointer)));
    return true;
  }

  doubleClick(pointer: Pointer): void {
    if (lakeTools.tool !== 'select') return this.finishDrawing();
    // Where the first of the two clicks closed a polygon, its corner must stay.
    const grip = this.#picked?.isRepeated && this.picked;
    if (!grip) return;
    if (grip.isCorner) this.#deleteCorner(grip);
    else
      this.#apply(edits.addCorner(editor.document, this.#around.body, grip.polygon.path, grip.index, written(pointer)));
  }

  grab(pointer: Pointer): Drag | undefined {
    // Commits what is still being typed, such as the brush's value, before it is read.
    this.#around.focus();
    const { tool } = lakeTools;
    const [grip, edge] = [tool === 'select' && this.#gripAt(pointer), tool === 'edge' && this.#edgeAt(pointer)];
    if (tool === 'paint') return this.#guarded(this.painter.start(pointer));
    if (edge) return this.#guarded(this.#dragEdge(edge));
    if (grip) return this.#guarded(this.#dragCorner(grip));
    return tool === 'select' && isMarker(pointer.path)
      ? this.#guarded(this.#dragPlace(pointer.path, pointer))
      : undefined;
  }

  #gripAt(pointer: Pointer): Grip | undefined {
    return isMarker(pointer.path) ? undefined : gripAt(this.polygons, pointer);
  }

  #edgeAt(pointer: Pointer): Edge | undefined {
    const grid = gridOf(editor.document, this.#around.body);
    return grid && edgeAt(grid, pointer);
  }

  /** A place that would be on land goes to the nearest water. */
  #placeAt(pointer: Pointer): edits.WrittenPoint {
    const aimed = inMetres(written(pointer));
    const wet = edits.inWater(waterOf(editor.document, this.#around.body), aimed);
    return wet === aimed ? written(pointer) : wet;
  }

  #pick(grip: Grip | undefined): boolean {
    const isRepeated = this.picked !== undefined;
    if (grip) editor.select(grip.polygon.path);
    this.#picked = grip && { grip, document: editor.document, selection: editor.selection, isRepeated };
    return grip !== undefined;
  }

  #addCorner(pointer: Pointer): void {
    const [x, y] = pointer.point;
    const isAt = (corner?: Point): boolean =>
      corner !== undefined && Math.hypot(corner[0] - x, corner[1] - y) < GRIP * pointer.pixel;
    if (isAt(this.drawn.at(-1))) return;
    if (isAt(this.drawn[0])) return this.finishDrawing();
    this.#drawn = [...this.#drawn, written(pointer)];
  }

  #deleteCorner({ polygon, index }: Grip): void {
    this.#apply(edits.deleteCorner(editor.document, this.#around.body, polygon.path, index));
    this.preview = {};
  }

  #dragCorner({ polygon: { path, corners }, index, isCorner }: Grip): Drag {
    const edit = isCorner ? edits.moveCorner : edits.addCorner;
    return {
      move: ({ point }) => (this.preview = { ring: corners.toSpliced(index, Number(isCorner), [...point]) }),
      drop: (pointer) => this.#apply(edit(editor.document, this.#around.body, path, index, written(pointer))),
    };
  }

  #dragEdge({ side, ends }: Edge): Drag {
    const axis = axisAcross(side);
    return {
      move: ({ point }) => (this.preview = { ring: ends.map((end) => end.with(axis, point[axis]) as Point) }),
      drop: ({ point }) => this.#apply(edits.moveEdge(editor.document, this.#around.body, side, point[axis])),
    };
  }

  /** A marker stands off its place, so the place moves as far as the pointer does. */
  #dragPlace(path: Path, { point: from }: Pointer): Drag {
    const start = inMetres(['x', 'y'].map((key) => getIn(editor.document, [...path, key])));
    const moved = ({ point: [x, y], pixel }: Pointer): edits.LakeChange =>
      edits.movePlace(
        editor.document,
        path,
        this.#placeAt({ point: [start[0] + x - from[0], start[1] + y - from[1]], pixel }),
      );
    return {
      move: (pointer) => (this.preview = { draft: moved(pointer).document }),
      drop: (pointer) => this.#apply(moved(pointer)),
    };
  }

  /** Lets Escape end a drag with no effect. */
  #guarded(drag: Drag | undefined): Drag | undefined {
    const guarded: Drag | undefined = drag && {
      move: (pointer) => {
        if (this.#drag !== guarded) return;
        this.preview = { pointer };
        drag.move(pointer);
      },
      drop: (pointer) => {
        if (this.#drag === guarded) drag.drop(pointer);
        this.abandon();
      },
    };
    return (this.#drag = guarded);
  }

  #apply(change: edits.LakeChange): void {
    this.#around.holdCamera();
    applyToLake(change);
  }
}
