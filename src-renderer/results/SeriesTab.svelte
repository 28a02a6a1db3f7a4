<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';
  import { query } from '../state/query.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { timeUnit } from '../units/format.ts';
  import ChartFrame from './ChartFrame.svelte';
  import { shownVariable } from './labels.ts';
  import { pointsOf, type Plot } from './plot.ts';

  const { run }: { run: ShownRun } = $props();
  const hasStations = $derived(run.layout.stations.length > 0);
  const series = query('result:stations', () =>
    hasStations ? { runId: run.id, variable: results.variable } : undefined,
  );

  const plot = $derived.by((): Plot | undefined => {
    if (series.answer?.request.runId !== run.id) return undefined;
    const { request, reply } = series.answer;
    const variable = run.layout.variables[request.variable];
    const { title, size } = shownVariable(variable, editor.units);
    const time = timeUnit(run.layout.duration);
    return {
      title: `${variable.id} at stations`,
      x: { title: `Time (${time.unit})`, min: 0, max: run.layout.duration / time.size },
      y: { title, suggestedMin: 0 },
      curves: run.layout.stations.map((name, index) => ({
        name,
        points: pointsOf(reply.times, time.size, reply.values[index], size),
      })),
    };
  });
</script>

<ChartFrame {run} {plot} lack={hasStations ? undefined : 'Add a station and run again to see a place through time.'} />
