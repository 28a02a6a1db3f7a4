<!-- The water body that the selection lies in. A basin is coloured by its depth or by the result. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { bodiesIn, bodyOf } from '../document/elements.ts';
  import { getIn, samePath, type Path } from '../document/path.ts';
  import { followField } from '../results/field.svelte.ts';
  import { timeLabel } from '../results/labels.ts';
  import TimeSlider from '../results/TimeSlider.svelte';
  import { onElementKey } from '../shell/element-actions.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { lengthUnit } from '../units/format.ts';
  import { rasterOn } from './basin/scene.ts';
  import { along, distanceTo, type Point } from './camera.ts';
  import { DEPTHS, scaleOver, VIRIDIS } from './colour-scales.ts';
  import Legend from './Legend.svelte';
  import RasterLayer from './RasterLayer.svelte';
  import ScaleBar from './ScaleBar.svelte';
  import SceneLayer from './SceneLayer.svelte';
  import { sceneOf } from './scenes.ts';
  import Viewport from './Viewport.svelte';

  const COLOURINGS = [
    { value: false, label: 'Depth' },
    { value: true, label: 'Result' },
  ];

  let viewport = $state<Viewport>();
  let chosenPart = $state(0);
  const bodies = $derived(bodiesIn(editor.document));
  const part = $derived(Math.min(chosenPart, bodies.length - 1));
  const body = $derived(bodies[part] ?? []);
  const partId = $derived(body.length > 0 ? getIn(editor.document, [...body, 'id']) : undefined);
  const scene = $derived(sceneOf(editor.document, body));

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

  /** Where lines lie close their grips overlap, so the nearest line wins. */
  function pick(path: Path | undefined, point: Point): void {
    if (!path || !scene.lines.some((line) => samePath(line.path, path))) return editor.select(path ?? body);
    const distances = scene.lines.map(({ points }) => distanceTo(points, point));
    editor.select(scene.lines[distances.indexOf(Math.min(...distances))].path);
  }

  $effect(() => {
    const { selection } = editor;
    untrack(() => {
      if (bodyOf(selection).length > 0) chosenPart = Number(selection[1]);
      const line = scene.lines.find(({ path }) => samePath(path, selection));
      const point = line ? along(line.points, 0.5) : scene.markers.find(({ path }) => samePath(path, selection))?.point;
      if (point) viewport?.show(point);
    });
  });
</script>

<div class="drawing">
  {#key part}
    <Viewport
      bind:this={viewport}
      label="Drawing of the model"
      bounds={scene.bounds}
      margin={scene.raster || scene.rings ? [56, 20] : [64, 52]}
      onpick={pick}
      onkeydown={onElementKey}
    >
      {#snippet children(camera, size)}
        {#if colouring}<RasterLayer raster={colouring.raster} scale={colouring.scale} {camera} />{/if}
        <SceneLayer {scene} {camera} {size} selection={editor.selection} />
        {#if scene.toScale}<ScaleBar pixelsPerMetre={camera.scale} units={editor.units} />{:else}<p
            class="schematic note"
          >
            Schematic, not to scale
          </p>{/if}
      {/snippet}
    </Viewport>
  {/key}
  {#if colouring}<Legend title={colouring.title} scale={colouring.scale} unitSize={colouring.unitSize} />{/if}
  <div class="switches row">
    {#if bodies.length > 1}
      <Segmented
        label="Water body"
        value={part}
        options={bodies.map((path, value) => ({ value, label: String(getIn(editor.document, [...path, 'id'])) }))}
        onchange={(to) => editor.select(bodies[to])}
      />
    {/if}
    {#if grid}<Segmented
        label="Colour by"
        options={COLOURINGS}
        value={showsResult}
        onchange={(to) => (showsResult = to)}
      />{/if}
  </div>
</div>
{#if showsResult && grid && results.run}
  <div class="time row"><span class="note">Map at</span><TimeSlider run={results.run} /></div>
{/if}

<style>
  .drawing {
    position: relative;
    flex: 1;
  }
  .time {
    height: 28px;
    padding-left: 12px;
    border-top: 1px solid var(--border);
  }
  .switches {
    position: absolute;
    top: 10px;
    left: 10px;
  }
  .schematic {
    position: absolute;
    bottom: 10px;
    left: 12px;
  }
</style>
