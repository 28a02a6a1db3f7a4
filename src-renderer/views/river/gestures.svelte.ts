import { describeProblem, Refusal } from '../../../shared/problems.ts';
import { getIn, samePath, type Path } from '../../../shared/scenario/path.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import type { Change } from '../../document/operations.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { editor } from '../../state/editor.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import type { Point } from '../camera.ts';
import type { Drag, Gestures, Pointer } from '../gestures.ts';
import { nearestOn } from './courses.ts';
import { drawReach, moveNode, reshapeReach } from './edits/draw.ts';
import { moveElement, placeElement } from './edits/place.ts';
import { joinReaches, mismatchAt, splitReach } from './edits/split-and-join.ts';
import { apart, spotAt, type MappedReach, type RiverMap, type Spot } from './map.ts';
import type { ToolId } from './tools.ts';

/** How near the pointer must be, in pixels. */
const SNAP = 11;
const GRIP = 7;
/** Sources and stations need no care in aiming: the river is the only place for them. */
const REACH_OUT = 40;

/** What an edit would give, drawn over the river until it is made. */
export interface Preview {
  spot?: Spot;
  courses?: Point[][];
}

interface Surroundings {
  readonly body: Path;
  readonly map: RiverMap;
  holdCamera(): void;
}

function tellingRefusal<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notices.tell(error.problems.map(describeProblem).join('\n'));
    return undefined;
  }
}

const isOnRiver = ({ node, reach }: Spot): boolean => node !== undefined || reach !== undefined;

/** Turns the pointer into edits of one river, by the tool in hand. */
export class RiverGestures implements Gestures {
  tool = $state<ToolId>('select');
  /** The points of the reach that is being drawn. */
  drawn = $state.raw<Spot[]>([]);
  preview = $state.raw<Preview>({});
  #drag: Drag | undefined;
  readonly #around: Surroundings;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  get cursor(): string | undefined {
    return this.tool !== 'select' ? 'crosshair' : this.preview.spot && 'move';
  }

  get selectedReach(): MappedReach | undefined {
    return this.#around.map.reaches.find(({ path }) => samePath(path, editor.selection));
  }

  use(tool: ToolId): void {
    this.abandon();
    this.tool = tool;
  }

  /** Drops a drawing or a drag. False if there was none. */
  abandon(): boolean {
    const wasBusy = this.drawn.length > 0 || this.#drag !== undefined;
    [this.drawn, this.preview, this.#drag] = [[], {}, undefined];
    return wasBusy;
  }

  finishDrawing(): void {
    const spots = this.drawn;
    if (spots.length < 2) return;
    this.abandon();
    this.#apply(() => drawReach(editor.document, this.#around.body, spots));
  }

  hover(pointer?: Pointer): void {
    const spot = pointer && this.#target(pointer);
    if (spot || this.preview.spot) this.preview = { spot };
  }

  click(pointer: Pointer): boolean {
    const { tool } = this;
    const { body } = this.#around;
    this.#drag = undefined;
    if (tool === 'select') return false;
    const spot = this.#target(pointer);
    if (!spot) return true;
    if (tool === 'draw') this.#addPoint(spot, pointer);
    else if (tool === 'join') void this.#join(spot.node!);
    else if (tool === 'split')
      this.#apply(() => splitReach(editor.document, body, spot.reach!.item.id, spot.fraction!));
    else this.#apply(() => placeElement(editor.document, body, tool, spot));
    this.preview = {};
    return true;
  }

  doubleClick(pointer: Pointer): void {
    if (this.tool === 'draw') return this.drawn.length > 1 ? this.finishDrawing() : void this.abandon();
    const reach = this.selectedReach;
    const bend = reach && this.tool === 'select' ? this.#bendAt(reach, pointer) : -1;
    if (reach && bend > 0)
      this.#apply(() => reshapeReach(editor.document, this.#around.body, reach.path, reach.course.toSpliced(bend, 1)));
  }

  grab(pointer: Pointer): Drag | undefined {
    if (this.tool !== 'select') return undefined;
    const { map } = this.#around;
    const marker = pointer.path?.at(-2) === 'reaches' ? undefined : pointer.path;
    const at = marker?.at(-2) === 'inflows' ? getIn(editor.document, [...marker, 'node']) : undefined;
    // A headwater's inflow covers its node, and is no use away from it.
    const headwater = typeof at === 'string' && !map.reaches.some(({ to }) => to === at) ? at : undefined;
    const node = headwater ?? (marker ? undefined : this.#target(pointer)?.node);
    if (node !== undefined) return this.#dragNode(node);
    return marker ? this.#dragMarker(marker) : this.#dragBend(pointer);
  }

  /** What the tool would act on. */
  #target({ point, pixel }: Pointer): Spot | undefined {
    const { map } = this.#around;
    const spot = spotAt(map, point, (this.tool === 'select' ? GRIP : SNAP) * pixel);
    if (this.tool === 'draw') return spot;
    if (this.tool === 'select' || this.tool === 'join') return spot.node === undefined ? undefined : spot;
    if (this.tool === 'split') return spot.reach && spot;
    const near = this.#onRiver({ point, pixel }, REACH_OUT * pixel);
    return isOnRiver(near) ? near : undefined;
  }

  #onRiver({ point, pixel }: Pointer, within: number): Spot {
    const { map } = this.#around;
    const close = spotAt(map, point, GRIP * pixel);
    return isOnRiver(close) ? close : spotAt({ ...map, nodes: [] }, point, within);
  }

  #addPoint(spot: Spot, { pixel }: Pointer): void {
    const last = this.drawn.at(-1);
    if (last && apart(last.point, spot.point) < GRIP * pixel) return;
    this.#around.holdCamera();
    this.drawn = [...this.drawn, spot];
    if (isOnRiver(spot)) this.finishDrawing();
  }

  async #join(node: string): Promise<void> {
    const { body } = this.#around;
    const mismatch = tellingRefusal(() => mismatchAt(editor.document, body, node));
    if (!mismatch) return;
    const { upper, lower, differences } = mismatch;
    const answers = ['Keep the lower', 'Keep the upper'];
    const text = `They differ in ${listOf(differences, 'and')}. One reach can keep the values of only one.`;
    const title = `Join ${quote(upper)} and ${quote(lower)} below it`;
    const answer = differences.length > 0 ? await dialogs.show({ kind: 'question', title, text, answers }) : answers[1];
    if (answer) this.#apply(() => joinReaches(editor.document, body, node, answer === answers[0] ? 'lower' : 'upper'));
  }

  #bendAt({ course }: MappedReach, { point, pixel }: Pointer): number {
    return course.slice(0, -1).findLastIndex((bend) => apart(bend, point) < GRIP * pixel);
  }

  #dragNode(node: string): Drag {
    const { map, body } = this.#around;
    const own = map.reaches.filter(({ from, to }) => from === node || to === node);
    const others = {
      reaches: map.reaches.filter((reach) => !own.includes(reach)),
      nodes: [...map.nodes].filter(([id]) => !own.some(({ from, to }) => id === from || id === to)),
    };
    // Only a loose end connects, so that moving a junction about cannot rewire the river.
    const snap = own.length === 1 ? GRIP : 0;
    return this.#startDrag(
      ({ point, pixel }) => {
        const spot = spotAt(others, point, snap * pixel);
        return { spot, courses: own.map(({ from, course }) => course.with(from === node ? 0 : -1, spot.point)) };
      },
      ({ spot }) => moveNode(editor.document, body, node, spot!),
    );
  }

  #dragMarker(marker: Path): Drag {
    return this.#startDrag(
      (pointer) => ({ spot: this.#onRiver(pointer, Infinity) }),
      ({ spot }) => moveElement(editor.document, this.#around.body, marker, spot!),
    );
  }

  #dragBend(pointer: Pointer): Drag | undefined {
    const reach = this.selectedReach;
    if (!reach) return undefined;
    const { distance, next } = nearestOn(reach.course, pointer.point);
    if (distance > GRIP * pointer.pixel) return undefined;
    const bend = this.#bendAt(reach, pointer);
    return this.#startDrag(
      ({ point }) => ({
        courses: [bend > 0 ? reach.course.with(bend, point) : reach.course.toSpliced(next, 0, point)],
      }),
      ({ courses }) => reshapeReach(editor.document, this.#around.body, reach.path, courses![0]),
    );
  }

  /** The document changes once, on release. */
  #startDrag(foresee: (pointer: Pointer) => Preview, edit: (preview: Preview) => Change): Drag {
    const drag: Drag = {
      move: (pointer) => {
        if (this.#drag === drag) this.preview = foresee(pointer);
      },
      drop: (pointer) => {
        if (this.#drag === drag) this.#apply(() => edit(foresee(pointer)));
        this.abandon();
      },
    };
    return (this.#drag = drag);
  }

  #apply(edit: () => Change): void {
    const change = tellingRefusal(edit);
    if (!change) return;
    this.#around.holdCamera();
    editor.apply(change);
  }
}
