<!-- A picture of a scenario, drawn from its own geometry. -->
<script lang="ts">
  import type { Loose } from '../../shared/scenario/names.ts';
  import { bodiesIn } from '../document/elements.ts';
  import { fitted } from './camera.ts';
  import { DEPTHS, scaleOver } from './colour-scales.ts';
  import RasterLayer from './RasterLayer.svelte';
  import SceneLayer from './SceneLayer.svelte';
  import { sceneOf } from './scenes.ts';

  const { document }: { document: Loose } = $props();
  const HEIGHT = 136;
  const MARGIN = 22;

  let width = $state(0);
  const scenes = $derived(bodiesIn(document).map((body) => sceneOf(document, body)));
  const size = $derived({ width: (width - 2 * MARGIN) / scenes.length, height: HEIGHT });
</script>

<span
  class="thumbnail"
  aria-hidden="true"
  style:height="{HEIGHT}px"
  style:padding-inline="{MARGIN}px"
  bind:clientWidth={width}
>
  {#each scenes as scene (scene)}
    {@const camera = fitted(scene.bounds, size, [0, 18])}
    <span>
      {#if scene.raster}<RasterLayer
          raster={scene.raster}
          scale={scaleOver(scene.raster.values, DEPTHS)}
          {camera}
        />{/if}
      <SceneLayer {scene} {camera} {size} miniature />
    </span>
  {/each}
</span>

<style>
  .thumbnail {
    display: flex;
    width: 100%;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    background: var(--canvas);
  }
  span span {
    position: relative;
    flex: 1;
  }
</style>
