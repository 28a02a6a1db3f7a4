<!-- The regions and the marks. A click picks a point. -->
<script lang="ts">
  import { Chart, type ChartConfiguration } from 'chart.js';
  import { untrack } from 'svelte';
  import { criterionLabel } from '../../../shared/lab/stability-wording.ts';
  import type { Pair, Study } from '../../../shared/lab/stability.ts';
  import { optionsOf } from '../../results/chart-options.ts';
  import '../../results/chart-plugins.ts';
  import { LIGHT, lookOf, type Look } from '../../results/look.ts';
  import { exportPicture, PICTURE_RATIO } from '../../results/picture.ts';
  import type { Plot } from '../../results/plot.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { mapPlugin, strokeOf, type MapContent } from './paint-map.ts';

  const {
    study,
    plot,
    content,
    onpick,
  }: { study: Study; plot: Plot; content: MapContent; onpick: (at: Pair) => void } = $props();
  const PICTURE = { width: 760, height: 560 };

  let chart: Chart<'line'> | undefined;
  const look = $derived(lookOf(preferences.dark));

  const axesIn = (shown: Look): NonNullable<ChartConfiguration<'line'>['options']> => ({
    ...optionsOf({ ...plot, curves: [] }, { look: shown, log: false, dates: false, hidden: new Set() }),
    layout: { padding: { top: 8, right: 8 } },
    plugins: { legend: { display: false } },
  });

  /** Light, and with a legend of its own. */
  export function exportPng(): Promise<void> {
    const datasets = content.regions.map(({ criterion }) => {
      const { colour, dash, width } = strokeOf(criterion, LIGHT);
      const line = { borderColor: colour, borderDash: dash, borderWidth: width, backgroundColor: LIGHT.surface };
      return { label: criterionLabel(criterion, study), data: [], ...line };
    });
    const legend = {
      labels: { usePointStyle: true, pointStyle: 'line', pointStyleWidth: 28, color: LIGHT.muted },
    } as const;
    return exportPicture(plot.title, plot.title, PICTURE, (context) => {
      const canvas = Object.assign(document.createElement('canvas'), PICTURE);
      const copy = new Chart<'line'>(canvas, {
        type: 'line',
        data: { datasets },
        options: { ...axesIn(LIGHT), plugins: { legend }, responsive: false, devicePixelRatio: PICTURE_RATIO },
        plugins: [mapPlugin(() => ({ content: { ...content, at: undefined }, look: LIGHT }))],
      });
      context.drawImage(canvas, 0, 0, PICTURE.width, PICTURE.height);
      copy.destroy();
    });
  }

  function draw(canvas: HTMLCanvasElement): () => void {
    let drawn = untrack(() => ({ content, look }));
    const made = new Chart<'line'>(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: untrack(() => axesIn(look)),
      plugins: [mapPlugin(() => drawn)],
    });
    chart = made;
    $effect(() => {
      drawn = { content, look };
      made.options = axesIn(look);
      untrack(() => made.update());
    });
    return () => made.destroy();
  }

  function onpointerup({ offsetX: x, offsetY: y }: PointerEvent): void {
    if (!chart?.isPointInArea({ x, y })) return;
    const at = [chart.scales.x.getValueForPixel(x)!, chart.scales.y.getValueForPixel(y)!];
    const decimals = content.extent.map((size) => Math.max(0, 2 - Math.round(Math.log10(size))));
    onpick(at.map((value, axis) => Math.max(0, Number(value.toFixed(decimals[axis])))) as Pair);
  }
</script>

<div class="chart">
  <div
    role="img"
    aria-label="{plot.title}. {plot.y.title} against {plot.x.title}. The table of limits gives its edges."
    {onpointerup}
  >
    <canvas {@attach draw}></canvas>
  </div>
</div>

<style>
  .chart {
    position: relative;
    flex: 1;
    min-height: 160px;
    margin: 0 8px 6px;
  }
  [role='img'] {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }
</style>
