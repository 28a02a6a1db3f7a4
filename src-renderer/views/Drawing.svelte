<!-- A water body's scene in a viewport, with its results. An editor adds its own layers and controls. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { samePath, type Path } from '../../shared/scenario/path.ts';
  import ResultMap from '../results/ResultMap.svelte';
  import { onElementKey } from '../shell/element-actions.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { along, distanceTo, type Camera, type Point, type Size } from './camera.ts';
  import type { Gestures } from './gestures.ts';
  import { lengthOf } from './river/courses.ts';
  import ScaleBar from './ScaleBar.svelte';
  import type { Line, Scene } from './scene.ts';
  import SceneLayer from './SceneLayer.svelte';
  import Viewport from './Viewport.svelte';

  interface Props {
    body: Path;
    scene: Scene;
    /** A click that was not a drag. Returning true keeps it from selecting. */
    onpick?: (path: Path | undefined, point: Point) => boolean;
    /** `preventDefault` keeps a key from the usual handling. */
    onkeydown?: (event: KeyboardEvent) => void;
    gestures?: Gestures;
    /** Pixels left clear across and up when fitted. */
    margin?: Point;
    /** Over the water and under the markers. It is told whether a result is on show. */
    underMarkers?: Snippet<[Camera, Size, boolean]>;
    /** A second view, to the left of the drawing. */
    beside?: Snippet;
    /** Over the scene, moving with the camera. */
    layers?: Snippet<[Camera, Size]>;
    /** Fixed over the drawing, such as a tool bar. */
    children?: Snippet;
  }
  const {
    body,
    scene,
    onpick,
    onkeydown,
    gestures,
    margin = [64, 68],
    underMarkers,
    beside,
    layers,
    children: controls,
  }: Props = $props();

  const MOST_UNCROWDED = 40;
  const [PIXELS_TO_SEE, PIXELS_TO_STAND_OUT, PIXELS_TO_FILL] = [24, 220, 400];

  let viewport = $state<Viewport>();

  /** Stops the camera from following the scene's bounds, so that an edit does not move the view. */
  export const holdCamera = (): void => viewport?.hold();
  export const fitCamera = (): void => viewport?.refit();
  export const focus = (): void => viewport?.focus();

  /** Where lines lie close their grips overlap, so the nearest line wins. */
  function select(path: Path | undefined, point: Point): void {
    if (!path || !scene.lines.some((line) => samePath(line.path, path))) return editor.select(path ?? body);
    const distances = scene.lines.map(({ points }) => distanceTo(points, point));
    editor.select(scene.lines[distances.indexOf(Math.min(...distances))].path);
  }

  /** In a crowded network an element must stand out from its neighbours, and still show them; elsewhere it need only be seen. */
  function scalesToSee(line: Line | undefined): [least: number, most: number] | undefined {
    const isCrowded = scene.lines.length > MOST_UNCROWDED;
    const lengths = (line ? [line] : isCrowded ? scene.lines : []).map(({ points }) => lengthOf(points));
    const median = lengths.sort((a, b) => a - b)[lengths.length >> 1];
    if (!(median > 0)) return undefined;
    return isCrowded ? [PIXELS_TO_STAND_OUT / median, PIXELS_TO_FILL / median] : [PIXELS_TO_SEE / median, Infinity];
  }

  function onKey(event: KeyboardEvent): void {
    onkeydown?.(event);
    if (!event.defaultPrevented) onElementKey(event);
  }

  $effect(() => {
    const { selection, sought } = editor;
    untrack(() => {
      const line = scene.lines.find(({ path }) => samePath(path, selection));
      const point = line ? along(line.points, 0.5) : scene.markers.find(({ path }) => samePath(path, selection))?.point;
      if (point) viewport?.show(point, sought === selection ? scalesToSee(line) : undefined);
    });
  });
</script>

<ResultMap {body} {scene}>
  {#snippet children(result)}
    <div class="views">
      {@render beside?.()}
      <div class="plan">
        <Viewport
          bind:this={viewport}
          label="Drawing of the model"
          bounds={scene.bounds}
          {margin}
          onpick={(path, point) => {
            if (onpick?.(path, point)) return;
            select(path, point);
            result.onpick?.(point);
          }}
          onkeydown={onKey}
          {gestures}
        >
          {#snippet children(camera, size)}
            {@render result.below?.(camera, size)}
            <SceneLayer {scene} {camera} {size} selection={editor.selection}>
              {#snippet overLines()}{@render result.above?.(camera, size)}{@render underMarkers?.(
                  camera,
                  size,
                  result.isShown,
                )}{/snippet}
            </SceneLayer>
            {@render layers?.(camera, size)}
            {#if scene.toScale}
              <ScaleBar pixelsPerMetre={camera.scale} units={editor.units} />
            {:else}
              <p class="schematic note">Schematic, not to scale</p>
            {/if}
          {/snippet}
        </Viewport>
      </div>
    </div>
    {@render controls?.()}
  {/snippet}
</ResultMap>

<style>
  .views {
    position: absolute;
    inset: 0;
    display: flex;
  }
  .plan {
    position: relative;
    flex: 1;
  }
  .schematic {
    position: absolute;
    bottom: 10px;
    left: 12px;
  }
</style>
