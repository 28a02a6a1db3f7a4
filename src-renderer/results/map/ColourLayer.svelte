<script lang="ts">
  import type { Camera, Size } from '../../views/camera.ts';
  import { prepared } from '../look.ts';
  import type { MapModel } from './map-model.svelte.ts';

  const { map, camera, size }: { map: MapModel; camera: Camera; size: Size } = $props();
</script>

<canvas class="layer" data-layer="result" {@attach (canvas) => map.paint(prepared(canvas, size), camera, size)}
></canvas>
