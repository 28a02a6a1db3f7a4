<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { AnswerChart } from '../../shared/studies/answer.ts';
  import IconButton from '../controls/IconButton.svelte';
  import LineChart from '../results/LineChart.svelte';
  import { plotCsv, pointsOf, type Curve, type Plot } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';

  const { chart }: { chart: AnswerChart } = $props();
  const SAMPLE_NAMES = { observed: 'Observed', below: 'Below the value shown', above: 'Above the value shown' };

  let drawn = $state<LineChart>();
  const plot = $derived.by((): Plot => {
    const { title, xTitle, yTitle, curves, limits } = chart;
    const xs = curves.flatMap(({ x }) => x);
    const [min, max] = [Math.min(...xs), Math.max(...xs)];
    const samples = Map.groupBy(
      curves.flatMap((curve) => curve.samples ?? []),
      ({ censored }) => censored ?? ('observed' as const),
    );
    return {
      title,
      x: { title: xTitle, min, max },
      y: { title: yTitle },
      curves: [
        ...curves.map(({ name, x, y }) => ({ name, points: pointsOf(x, 1, y) })),
        ...[...samples].map(([style, own]): Curve => ({
          name: SAMPLE_NAMES[style],
          style,
          colour: 1,
          points: own.map(({ time, value }) => ({ x: time, y: value })),
        })),
        ...limits.map(({ name, value }): Curve => ({
          name,
          style: 'limit',
          points: [min, max].map((x) => ({ x, y: value })),
        })),
      ],
    };
  });
</script>

<div>
  <div class="row">
    <h3 class="truncate spacer">{plot.title}</h3>
    <IconButton icon={ImageDown} label="Export “{plot.title}” as PNG" onclick={() => drawn?.exportPng(plot.title)} />
    <IconButton
      icon={Download}
      label="Export “{plot.title}” as CSV"
      onclick={() => exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
    />
  </div>
  <div class="plot"><LineChart bind:this={drawn} {plot} /></div>
</div>

<style>
  .row {
    gap: 2px;
  }
  .plot {
    display: flex;
    flex-direction: column;
    height: 280px;
    margin: 0 -12px 0 -10px;
  }
</style>
