<!-- A small map of a basin, on which a click gives a place. -->
<script lang="ts">
  import type { Path } from '../../shared/scenario/path.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { Point } from './camera.ts';
  import { DEPTHS, scaleOver } from './colour-scales.ts';
  import RasterLayer from './RasterLayer.svelte';
  import SceneLayer from './SceneLayer.svelte';
  import { sceneOf } from './scenes.ts';
  import Viewport from './Viewport.svelte';

  const { body, selection, onpick }: { body: Path; selection: Path; onpick: (point: Point) => void } = $props();
  const scene = $derived(sceneOf(editor.document, body));
</script>

{#if scene.raster}
  {@const { raster } = scene}
  <div>
    <Viewport
      label="Map to pick the place on"
      bounds={scene.bounds}
      margin={[44, 12]}
      onpick={(_, point) => onpick(point)}
    >
      {#snippet children(camera, size)}
        <RasterLayer {raster} scale={scaleOver(raster.values, DEPTHS)} {camera} />
        <SceneLayer {scene} {camera} {size} {selection} miniature />
      {/snippet}
    </Viewport>
  </div>
  <p class="note">Click where the water enters.</p>
{/if}

<style>
  div {
    position: relative;
    height: 190px;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    cursor: crosshair;
  }
</style>
