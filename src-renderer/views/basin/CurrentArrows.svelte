<script lang="ts">
  import { prepared } from '../../results/look.ts';
  import { paintArrows } from '../../results/map/arrows.ts';
  import type { Camera, Size } from '../camera.ts';
  import type { Currents } from './currents-worker.ts';

  const { currents, camera, size }: { currents: Currents; camera: Camera; size: Size } = $props();
</script>

<canvas class="layer" {@attach (canvas) => paintArrows(prepared(canvas, size), camera, size, currents.grid, currents)}
></canvas>
