<script lang="ts">
  import { toScreen, type Camera } from './camera.ts';
  import { colourAt, type ColourScale } from './colour-scales.ts';
  import type { Raster } from './scene.ts';

  const { raster, scale, camera }: { raster: Raster; scale: ColourScale; camera: Camera } = $props();
  const corner = $derived(toScreen(camera, [raster.bounds.left, raster.bounds.bottom]));
  const cellPixels = $derived(((raster.bounds.right - raster.bounds.left) / raster.columns) * camera.scale);

  function paint(canvas: HTMLCanvasElement): void {
    const { columns, rows, values } = raster;
    const image = new ImageData(columns, rows);
    for (let cell = 0; cell < values.length; cell++) {
      if (Number.isNaN(values[cell])) continue;
      image.data.set(colourAt(scale, values[cell]), 4 * cell);
      image.data[4 * cell + 3] = 255;
    }
    Object.assign(canvas, { width: columns, height: rows });
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }
</script>

<canvas {@attach paint} style:transform="translate({corner[0]}px, {corner[1]}px) scale({cellPixels}, {-cellPixels})"
></canvas>

<style>
  canvas {
    position: absolute;
    top: 0;
    left: 0;
    transform-origin: 0 0;
    image-rendering: pixelated;
  }
</style>
