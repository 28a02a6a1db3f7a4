<script lang="ts">
  import { Chart, Decimation, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip } from 'chart.js';
  import { preferences } from '../state/preferences.svelte.ts';
  import { formatNumber } from '../units/format.ts';
  import { datasetsOf, optionsOf } from './chart-options.ts';
  import type { Curve, Plot } from './plot.ts';

  Chart.register(Decimation, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip);
  Object.assign(Chart.defaults.font, { family: getComputedStyle(document.body).fontFamily, size: 11 });

  const { plot }: { plot: Plot } = $props();
  const MOST_DESCRIBED = 10;

  function describe({ name, points }: Curve): string {
    const top = points.reduce((best, point) => (point.y > best.y ? point : best), { x: NaN, y: -Infinity });
    return `${name}: highest ${formatNumber(top.y)} at ${formatNumber(top.x)}.`;
  }
  const description = $derived(
    `${plot.y.title} against ${plot.x.title}. ${plot.curves.slice(0, MOST_DESCRIBED).map(describe).join(' ')}`,
  );

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new Chart<'line'>(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: { maintainAspectRatio: false },
    });
    $effect(() => {
      const hidden = new Set(
        chart.data.datasets.filter((_, index) => !chart.isDatasetVisible(index)).map(({ label }) => label),
      );
      chart.data.datasets = datasetsOf(plot, preferences.dark).map((dataset) => ({
        ...dataset,
        hidden: hidden.has(dataset.label),
      }));
      chart.options = optionsOf(plot);
      chart.update();
    });
    return () => chart.destroy();
  }
</script>

<div class="chart" role="img" aria-label={description}><div><canvas {@attach draw}></canvas></div></div>

<style>
  .chart {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  .chart div {
    position: absolute;
    inset: 0 14px 4px 8px;
  }
</style>
