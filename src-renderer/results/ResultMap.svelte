<!-- Frames a water body's drawing with its colours, legend and time slider. Without a result, a basin shows its depth. -->
<script lang="ts" module>
  import type { Snippet } from 'svelte';
  import { getIn, type Path } from '../../shared/scenario/path.ts';
  import type { Camera, Point, Size } from '../views/camera.ts';

  /** What the drawing is to show of the results, and to tell them. */
  export interface ResultLayers {
    /** Under all of the scene. */
    below?: Snippet<[Camera, Size]>;
    /** Over the scene's lines and rings, and under its markers. */
    above?: Snippet<[Camera, Size]>;
    /** Whether a result is on show. */
    isShown: boolean;
    /** A click that selected, in world units. */
    onpick?: (point: Point) => void;
  }
</script>

<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { lengthUnit } from '../../shared/units/format.ts';
  import { DEPTHS, scaleOver } from '../views/colour-scales.ts';
  import Legend from '../views/Legend.svelte';
  import RasterLayer from '../views/RasterLayer.svelte';
  import type { Scene } from '../views/scene.ts';
  import ColourLayer from './map/ColourLayer.svelte';
  import { MapModel } from './map/map-model.svelte.ts';
  import MapBar from './map/MapBar.svelte';
  import MapLegend from './map/MapLegend.svelte';
  import MarkLayer from './map/MarkLayer.svelte';

  const { body, scene, children }: { body: Path; scene: Scene; children: Snippet<[ResultLayers]> } = $props();
  const HINTS = {
    probe: 'Click the water to plot that cell against time. Esc ends.',
    path: 'Click two or more places to take a profile through them. Esc ends.',
  };

  const map = new MapModel(
    () => (body.length > 0 ? getIn(editor.document, [...body, 'id']) : undefined),
    () => scene,
  );
  const depths = $derived.by(() => {
    const raster = scene.painting?.raster ?? (map.colouring ? undefined : scene.raster);
    const scale = raster && scaleOver(raster.values, DEPTHS);
    return raster && scale && { raster, scale: { ...scale, min: Math.min(0, scale.min) } };
  });
  const depthUnit = $derived(lengthUnit(1, editor.units));
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && map.take(undefined)} />

{#snippet below(camera: Camera, size: Size)}
  {#if depths}<RasterLayer {...depths} {camera} />{:else if map.colouring && map.grid}<ColourLayer
      {map}
      {camera}
      {size}
    />{/if}
{/snippet}

{#snippet above(camera: Camera, size: Size)}
  {#if map.geometry?.kind === 'river'}<MarkLayer {map} {camera} {size} />{/if}
  {#if map.colouring && !map.grid}<ColourLayer {map} {camera} {size} />{/if}
  {#if map.geometry && map.geometry.kind !== 'river'}<MarkLayer {map} {camera} {size} />{/if}
{/snippet}

<div class="drawing" class:aiming={map.tool} class:shared={map.geometry?.kind !== 'radial'}>
  {@render children({
    below,
    above,
    isShown: Boolean(map.colouring && !scene.painting),
    onpick: (point) => map.pick(point),
  })}
  {#if scene.painting && depths}
    <Legend title={scene.painting.title} scale={depths.scale} unitSize={scene.painting.unitSize} />
  {:else if map.colouring}
    <MapLegend {map} range={map.colouring.range} />
  {:else if depths}
    <Legend title="Depth ({depthUnit.unit})" scale={depths.scale} unitSize={depthUnit.size} />
  {/if}
  {#if map.tool}<p class="badge" role="status">{HINTS[map.tool]}</p>{/if}
</div>
{#if results.info}
  <div class="bar row">
    {#if results.run}<MapBar {map} run={results.run} {scene} />{/if}
  </div>
{/if}

<style>
  .drawing {
    position: relative;
    flex: 1;
  }
  /* Lets the legend make way for the tools. A radial model has them over its section instead. */
  .shared {
    container-type: inline-size;
  }
  .aiming :global(:is([role='application'], [data-path])) {
    cursor: crosshair !important;
  }
  .aiming :global(p[aria-live]) {
    visibility: hidden;
  }
  .badge {
    position: absolute;
    bottom: 8px;
    left: 50%;
    padding: 3px 10px;
    background: var(--accent-soft);
    color: var(--text);
    font-weight: 500;
    translate: -50%;
    pointer-events: none;
  }
  .bar {
    --control-height: 26px;
    flex: none;
    gap: 6px;
    height: 34px;
    padding: 0 8px 0 10px;
    border-top: 1px solid var(--border);
  }
</style>
