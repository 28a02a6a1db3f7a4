<!-- Frames a water body's drawing with its colours, legend and time slider. A basin shows its depth or the result. -->
<script lang="ts" module>
  import type { Snippet } from 'svelte';
  import type { Camera, Point, Size } from '../views/camera.ts';

  /** What the drawing is to show of the results, and to tell them. */
  export interface ResultLayers {
    /** Under all of the scene. */
    below?: Snippet<[Camera, Size]>;
    /** Over the scene's lines and rings, and under its markers. */
    above?: Snippet<[Camera, Size]>;
    /** A click that selected, in world units. */
    onpick?: (point: Point) => void;
  }
</script>

<script lang="ts">
  import Segmented from '../controls/Segmented.svelte';
  import { getIn, type Path } from '../document/path.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { lengthUnit } from '../units/format.ts';
  import { rasterOn } from '../views/basin/scene.ts';
  import { DEPTHS, scaleOver, VIRIDIS } from '../views/colour-scales.ts';
  import Legend from '../views/Legend.svelte';
  import RasterLayer from '../views/RasterLayer.svelte';
  import type { Scene } from '../views/scene.ts';
  import { followField } from './field.svelte.ts';
  import { timeLabel } from './labels.ts';
  import TimeSlider from './TimeSlider.svelte';

  const { body, scene, children }: { body: Path; scene: Scene; children: Snippet<[ResultLayers]> } = $props();
  const COLOURINGS = [
    { value: false, label: 'Depth' },
    { value: true, label: 'Result' },
  ];

  const partId = $derived(body.length > 0 ? getIn(editor.document, [...body, 'id']) : undefined);
  const grid = $derived(
    results.run?.layout.geometries
      .filter((geometry) => geometry.kind === 'basin')
      .find((geometry) => geometry.part === partId),
  );
  const isCurrent = $derived(grid !== undefined && !results.outdated);
  let showsResult = $derived(isCurrent);
  const field = followField(() => showsResult && grid !== undefined);

  const colouring = $derived.by(() => {
    if (grid && field.current && results.run) {
      const values = field.current.values.subarray(grid.firstCell, grid.firstCell + grid.cellCount);
      const title = `${field.current.title} at ${timeLabel(results.run.layout, field.current.time)}${results.outdated ? ', outdated' : ''}`;
      return { raster: rasterOn(grid, values), scale: scaleOver(values, VIRIDIS), title, unitSize: 1 };
    }
    const { unit, size } = lengthUnit(1, editor.units);
    return (
      scene.raster && {
        raster: scene.raster,
        scale: { ...scaleOver(scene.raster.values, DEPTHS), min: 0 },
        title: `Depth (${unit})`,
        unitSize: size,
      }
    );
  });
</script>

{#snippet below(camera: Camera)}
  {#if colouring}<RasterLayer raster={colouring.raster} scale={colouring.scale} {camera} />{/if}
{/snippet}

<div class="drawing">
  {@render children({ below })}
  {#if colouring}<Legend title={colouring.title} scale={colouring.scale} unitSize={colouring.unitSize} />{/if}
</div>
{#if grid && results.run}
  <div class="time row">
    <Segmented label="Colour by" options={COLOURINGS} value={showsResult} onchange={(to) => (showsResult = to)} />
    {#if showsResult}<span class="note">Map at</span><TimeSlider run={results.run} />{/if}
  </div>
{/if}

<style>
  .drawing {
    position: relative;
    flex: 1;
  }
  .time {
    height: 34px;
    padding-left: 12px;
    border-top: 1px solid var(--border);
  }
</style>
