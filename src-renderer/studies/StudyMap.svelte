<!-- A scenario's water with its stations and one release, and whatever is drawn over the water. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Loose } from '../../shared/scenario/names.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { Camera, Point } from '../views/camera.ts';
  import { DEPTHS, scaleOver } from '../views/colour-scales.ts';
  import RasterLayer from '../views/RasterLayer.svelte';
  import ScaleBar from '../views/ScaleBar.svelte';
  import type { Scene } from '../views/scene.ts';
  import SceneLayer from '../views/SceneLayer.svelte';
  import { sceneOf } from '../views/scenes.ts';
  import Viewport from '../views/Viewport.svelte';

  interface Props {
    label: string;
    document: Loose;
    release: Loose;
    /** In pixels. */
    height: number;
    onpick?: (point: Point, scene: Scene) => void;
    over?: Snippet<[Scene, Camera]>;
  }
  const { label, document, release, height, onpick, over }: Props = $props();
  const HIDDEN = { inflows: [], outflows: [], withdrawals: [], loads: [], areaLoads: [] };
  const SMALL = 300;

  const scene = $derived(sceneOf({ ...document, ...HIDDEN, releases: [release] }, []));
  /** The release's marker would cover the name of its reach. */
  const lines = $derived(scene.lines.map((line) => (line.name === release.reach ? { ...line, name: '' } : line)));
  const miniature = $derived(height < SMALL);
</script>

<div style:height="{height}px">
  <Viewport
    {label}
    bounds={scene.bounds}
    margin={miniature ? [44, 24] : [64, 44]}
    onpick={(_, point) => onpick?.(point, scene)}
  >
    {#snippet children(camera, size)}
      {#if scene.raster}<RasterLayer
          raster={scene.raster}
          scale={scaleOver(scene.raster.values, DEPTHS)}
          {camera}
        />{/if}
      <SceneLayer scene={{ ...scene, lines }} {camera} {size} {miniature}>
        {#snippet overLines()}{@render over?.(scene, camera)}{/snippet}
      </SceneLayer>
      {#if scene.toScale && !miniature}<ScaleBar pixelsPerMetre={camera.scale} units={editor.units} />{/if}
    {/snippet}
  </Viewport>
</div>

<style>
  div {
    position: relative;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
