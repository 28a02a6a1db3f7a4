import { getIn, setIn, type Path } from '../../../shared/scenario/path.ts';
import { addElement, type Change } from '../../document/operations.ts';
import { startingAmounts } from '../../document/starting-amounts.ts';
import { editor } from '../../state/editor.svelte.ts';
import type { Drag, Gestures, Pointer } from '../gestures.ts';
import { pointedLength } from '../pointed-length.ts';
import { metres } from '../scene.ts';
import { sectionOf } from './section.ts';

export type RadialTool = 'select' | 'releases' | 'loads' | 'stations';

/** Turns the pointer into edits of a radial model. A place is a ring, so only its distance from the axis counts. */
export class RadialGestures implements Gestures {
  tool = $state<RadialTool>('select');
  /** The radius at which a click or a drop would put a place, as it would be written. */
  target = $state.raw<unknown>();
  #drag: Drag | undefined;
  readonly #body: () => Path;

  constructor(body: () => Path) {
    this.#body = body;
  }

  get cursor(): string | undefined {
    return this.tool === 'select' ? undefined : 'crosshair';
  }

  /** Drops a drag. False if there was none. */
  abandon(): boolean {
    const wasBusy = this.#drag !== undefined;
    [this.target, this.#drag] = [undefined, undefined];
    return wasBusy;
  }

  hover(pointer?: Pointer): void {
    this.target = pointer && this.tool !== 'select' ? this.#written(Math.hypot(...pointer.point), pointer) : undefined;
  }

  click(pointer: Pointer): boolean {
    const { tool } = this;
    this.#drag = undefined;
    if (tool === 'select') return false;
    const values = {
      r: this.#written(Math.hypot(...pointer.point), pointer),
      ...startingAmounts(editor.document, tool),
    };
    editor.apply(addElement(editor.document, [...this.#body(), tool], { values }));
    return true;
  }

  doubleClick(): void {}

  grab({ path, point: from }: Pointer): Drag | undefined {
    if (this.tool !== 'select' || !path) return undefined;
    const offset = metres(getIn(editor.document, [...path, 'r'])) - Math.hypot(...from);
    const radiusAt = (pointer: Pointer): unknown => this.#written(Math.hypot(...pointer.point) + offset, pointer);
    const moved = (pointer: Pointer): Change => ({
      label: `Move ${getIn(editor.document, [...path, 'id'])}`,
      document: setIn(editor.document, [...path, 'r'], radiusAt(pointer)),
      select: path,
    });
    const drag: Drag = {
      move: (pointer) => {
        if (this.#drag === drag) this.target = radiusAt(pointer);
      },
      drop: (pointer) => {
        if (this.#drag === drag) editor.apply(moved(pointer));
        this.abandon();
      },
    };
    return (this.#drag = drag);
  }

  /** Held between the well and the rim. */
  #written(r: number, { pixel }: Pointer): unknown {
    const { inner, radius } = sectionOf(editor.document, this.#body());
    const written = pointedLength(r, pixel, editor.units);
    return metres(written) < inner ? inner : metres(written) > radius ? radius : written;
  }
}
