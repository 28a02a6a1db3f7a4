<!-- A surface that pans, zooms and fits. Layers draw themselves with the camera that it hands them. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import type { Path } from '../../shared/scenario/path.ts';
  import IconButton from '../controls/IconButton.svelte';
  import {
    fitted,
    panned,
    toScreen,
    toWorld,
    zoomed,
    type Bounds,
    type Camera,
    type Point,
    type Size,
  } from './camera.ts';
  import type { Drag, Gestures, Pointer } from './gestures.ts';

  interface Props {
    label: string;
    bounds: Bounds;
    /** Pixels left clear across and up when fitted. */
    margin: Point;
    /** A click that was not a drag, with the `data-path` under it. A layer keeps a drag to itself by `preventDefault`. */
    onpick: (path: Path | undefined, point: Point) => void;
    onkeydown?: (event: KeyboardEvent) => void;
    gestures?: Gestures;
    children: Snippet<[Camera, Size]>;
  }
  const { label, bounds, margin, onpick, onkeydown, gestures, children }: Props = $props();
  const DRAG_THRESHOLD = 4;
  const ZOOM_STEP = 1.5;
  const PAN_STEP = 48;
  const ZOOM_RANGE = [0.1, 2000];

  let surface: HTMLElement;
  const size = $state({ width: 0, height: 0 });
  /** Until the user moves it, the camera follows the bounds and the window. */
  let moved = $state.raw<Camera>();
  let press = $state.raw<{ pixel: Point; camera: Camera; dragged: boolean; drag?: Drag }>();
  const fit = $derived(fitted(bounds, size, margin));
  const camera = $derived(moved ?? fit);

  /** Brings a world point into view if it is not, and zooms on it as far as needed to be within a range of scales. */
  export function show(point: Point, [least, most] = [0, Infinity]): void {
    const [x, y] = toScreen(camera, point);
    const factor = Math.max(least, Math.min(Math.max(most, fit.scale), camera.scale)) / camera.scale;
    if (factor !== 1 || (moved && (x < 0 || y < 0 || x > size.width || y > size.height)))
      moved = panned(camera, size.width / 2 - x, size.height / 2 - y);
    if (factor !== 1) zoom(factor);
  }

  export function hold(): void {
    moved = camera;
  }

  export function refit(): void {
    moved = undefined;
  }

  export const focus = (): void => surface.focus();

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function pointerOf(event: MouseEvent): Pointer {
    const key = (event.target as Element).closest('[data-path]')?.getAttribute('data-path');
    const path = key ? (JSON.parse(key) as Path) : undefined;
    return { path, point: toWorld(camera, pixelOf(event)), pixel: 1 / camera.scale };
  }

  function zoom(factor: number, about: Point = [size.width / 2, size.height / 2]): void {
    const level = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], (camera.scale * factor) / fit.scale));
    moved = zoomed(camera, (level * fit.scale) / camera.scale, about);
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)), pixelOf(event));
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.defaultPrevented || event.button > 1) return;
    const drag = event.button === 0 ? gestures?.grab(pointerOf(event)) : undefined;
    press = { pixel: pixelOf(event), camera, dragged: false, drag };
  }

  function onpointermove(event: PointerEvent): void {
    if (!press || event.buttons === 0) return gestures?.hover(pointerOf(event));
    const [dx, dy] = pixelOf(event).map((value, axis) => value - press!.pixel[axis]);
    if (!press.dragged && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
    surface.setPointerCapture(event.pointerId);
    press = { ...press, dragged: true };
    if (press.drag) press.drag.move(pointerOf(event));
    else moved = panned(press.camera, dx, dy);
  }

  function onpointerup(event: PointerEvent): void {
    const pointer = pointerOf(event);
    if (press?.dragged) press.drag?.drop(pointer);
    else if (press && !(event.button === 0 && gestures?.click(pointer))) onpick(pointer.path, pointer.point);
    press = undefined;
  }

  function onKey(event: KeyboardEvent): void {
    onkeydown?.(event);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (pan) moved = panned(camera, pan[0] * PAN_STEP, pan[1] * PAN_STEP);
    else if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP);
    else if (event.key === '-') zoom(1 / ZOOM_STEP);
    else if (event.key === '0') refit();
  }
</script>

<!-- The application role takes focus and keys, which these two rules do not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="surface"
  class:dragged={press?.dragged}
  role="application"
  tabindex="0"
  aria-label="{label}. Arrow keys pan, plus and minus zoom, 0 fits. Its elements are also in the outline."
  bind:this={surface}
  bind:clientWidth={size.width}
  bind:clientHeight={size.height}
  {onwheel}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointerleave={() => gestures?.hover()}
  ondblclick={(event) => gestures?.doubleClick(pointerOf(event))}
  style:cursor={press?.dragged ? undefined : gestures?.cursor}
  onkeydown={onKey}
>
  {#if size.width > 0}{@render children(camera, size)}{/if}
</div>
<div class="zoom">
  <IconButton icon={Plus} label="Zoom in" onclick={() => zoom(ZOOM_STEP)} />
  <IconButton icon={Minus} label="Zoom out" onclick={() => zoom(1 / ZOOM_STEP)} />
  <IconButton icon={Maximize} label="Fit to view" onclick={refit} />
</div>

<style>
  .surface {
    position: absolute;
    inset: 0;
    overflow: clip;
    background: var(--canvas) radial-gradient(var(--border) 1px, transparent 1px) 0 0 / 20px 20px;
    touch-action: none;
    user-select: none;
  }
  .dragged {
    cursor: grabbing;
  }
  .zoom {
    position: absolute;
    right: 10px;
    bottom: 10px;
    display: grid;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
</style>
