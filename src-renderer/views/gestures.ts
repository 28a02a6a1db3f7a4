import type { Path } from '../../shared/scenario/path.ts';
import type { Point } from './camera.ts';

export interface Pointer {
  /** In world units. */
  point: Point;
  /** The size of a pixel, in world units. */
  pixel: number;
  /** Of the shape under it. */
  path?: Path;
}

export interface Drag {
  move(pointer: Pointer): void;
  drop(pointer: Pointer): void;
}

/** How an editor's tool answers the pointer in a viewport. */
export interface Gestures {
  readonly cursor: string | undefined;
  /** Without a pointer, it has left. */
  hover(pointer?: Pointer): void;
  /** What a drag from here would do, if not pan. */
  grab(pointer: Pointer): Drag | undefined;
  /** True if the click was used, and so selects nothing. */
  click(pointer: Pointer): boolean;
  doubleClick(pointer: Pointer): void;
}
