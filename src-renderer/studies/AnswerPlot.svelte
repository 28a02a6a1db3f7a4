<script lang="ts">
  import type { AnswerChart } from '../../shared/studies/answer.ts';
  import { pointsOf, type Curve, type Plot } from '../results/plot.ts';
  import ExportablePlot from './ExportablePlot.svelte';

  const { chart }: { chart: AnswerChart } = $props();
  const SAMPLE_NAMES = { observed: 'Observed', below: 'Below the value shown', above: 'Above the value shown' };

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

<ExportablePlot {plot} />
