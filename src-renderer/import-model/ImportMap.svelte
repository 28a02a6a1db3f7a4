<!-- The scenario that an import would make, under the lines and points that it was made from. -->
<script lang="ts">
  import type { ModelImport, Sketch } from '../../shared/model-import.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { boundsOf, fitted, toScreen, type Point } from '../views/camera.ts';
  import { DEPTHS, scaleOver } from '../views/colour-scales.ts';
  import RasterLayer from '../views/RasterLayer.svelte';
  import ScaleBar from '../views/ScaleBar.svelte';
  import SceneLayer from '../views/SceneLayer.svelte';
  import { sceneOf } from '../views/scenes.ts';

  const { result }: { result?: ModelImport } = $props();

  let [width, height] = $state([0, 0]);
  const size = $derived({ width, height });
  const {
    lines,
    points,
    strays,
    arrows = [],
  } = $derived<Sketch>(result?.sketch ?? { lines: [], points: [], strays: [] });
  const scene = $derived(result?.document ? sceneOf(result.document, []) : undefined);
  const drawn = $derived([...lines.flat(), ...points]);
  const camera = $derived(fitted(scene?.bounds ?? boundsOf(drawn), size, [28, 36]));
  const pixel = (point: Point): string =>
    toScreen(camera, point)
      .map((at) => at.toFixed(1))
      .join();
  const strokes = (all: Point[][]): string => all.map((line) => `M${line.map(pixel).join('L')}`).join('');
  const dots = (all: Point[]): string => all.map((point) => `M${pixel(point)}h0`).join('');
  /** One that is off the map is drawn at its edge. */
  const atEdge = (point: Point): string =>
    toScreen(camera, point)
      .map((at, axis) => Math.max(8, Math.min([width, height][axis] - 8, at)))
      .join();
</script>

<div class="map" role="img" aria-label="Map of what was read" bind:clientWidth={width} bind:clientHeight={height}>
  {#if !scene && drawn.length === 0}
    <p class="empty">The map appears once the files can be placed.</p>
  {:else if width > 0}
    {#if scene?.raster}<RasterLayer
        raster={scene.raster}
        scale={scaleOver(scene.raster.values, DEPTHS)}
        {camera}
      />{/if}
    <svg {width} {height}>
      {#if !scene || scene.raster}<path class="lines" class:alone={!scene} d={strokes(lines)} />{/if}
      <path class="arrows halo" d={strokes(arrows)} />
      <path class="arrows" d={strokes(arrows)} />
      <path class="points" d={dots(points)} />
      <path class="strays" d={strays.map((point) => `M${atEdge(point)}h0`).join('')} />
    </svg>
    {#if scene}<SceneLayer {scene} {camera} {size} miniature />{/if}
    {#if scene?.toScale ?? true}<ScaleBar pixelsPerMetre={camera.scale} units={preferences.units} />{/if}
    {#if strays.length > 0}<p class="key note"><span></span>Stray soundings</p>{/if}
  {/if}
</div>

<style>
  .map {
    position: relative;
    display: flex;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--canvas);
    pointer-events: none;
  }
  svg {
    position: absolute;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .lines {
    stroke: var(--text);
    stroke-opacity: 0.3;
    stroke-width: 0.6;
  }
  .alone {
    stroke: var(--water);
    stroke-opacity: 1;
    stroke-width: 1.5;
  }
  .arrows {
    stroke: var(--text);
    stroke-width: 1.2;
  }
  .halo {
    stroke: var(--canvas);
    stroke-opacity: 0.6;
    stroke-width: 3;
  }
  .points {
    stroke: var(--text);
    stroke-opacity: 0.55;
    stroke-width: 2.5;
  }
  .strays {
    stroke: var(--danger);
    stroke-width: 8;
  }
  .key {
    position: absolute;
    bottom: 12px;
    right: 20px;
  }
  .key span {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 6px;
    border-radius: 50%;
    background: var(--danger);
  }
</style>
