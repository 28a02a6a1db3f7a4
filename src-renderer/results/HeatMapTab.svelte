<!-- A variable over time and the distance along a path. -->
<script lang="ts">
  import { frameTime } from '../../shared/results.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { query } from '../state/query.svelte.ts';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { standardsOf } from './annotations.ts';
  import ChartFrame from './ChartFrame.svelte';
  import { distanceAxis, NO_PATH, pathIn, pathName, profileIn } from './chosen-path.ts';
  import { colourRange } from './colour-range.ts';
  import { shownVariable, timeAxis } from './labels.ts';
  import PathPicker from './PathPicker.svelte';
  import type { Plot } from './plot.ts';
  import { thinned } from './profiles.ts';

  const { run }: { run: ShownRun } = $props();
  const MOST_CELLS = 1500;
  const MOST_TIMES = 800;

  const path = $derived(pathIn(run, resultsView.path));
  const whole = $derived(profileIn(run, path));
  const profile = $derived(whole && thinned(whole, MOST_CELLS));
  const x = $derived(timeAxis(run.layout));
  const matrix = query(
    'result:cells',
    () => profile && { runId: run.id, variable: results.variable, cells: profile.cells, maxTimes: MOST_TIMES },
  );
  const extremes = query('result:extremes', () => ({ runId: run.id, variable: results.variable }));

  const plot = $derived.by((): Plot | undefined => {
    if (!profile || matrix.answer?.request.runId !== run.id || extremes.answer?.request.runId !== run.id)
      return undefined;
    const { request, reply } = matrix.answer;
    if (String(request.cells) !== String(profile.cells) || extremes.answer.request.variable !== request.variable)
      return undefined;
    const variable = run.layout.variables[request.variable];
    const { title, size } = shownVariable(variable, editor.units);
    const y = distanceAxis({ ...profile, axis: profile.axis.split(' ')[0] }, editor.units);
    const onPath = (values: Float32Array): Float32Array =>
      Float32Array.from(profile.cells, (cell) => values[cell] / size);
    const limits = standardsOf(results.scenario, variable).map(({ limit }) => limit);
    const { least, greatest } = extremes.answer.reply;
    return {
      title: `${variable.id} ${pathName(path)} over time`,
      x,
      y: { title: y.title, suggestedMin: y.min, suggestedMax: y.max },
      curves: [],
      surface: {
        title,
        xs: Array.from(reply.times, (time) => time / x.size),
        ys: profile.distances.map((distance) => distance / y.size),
        yEdges: profile.edges.map((edge) => edge / y.size),
        values: reply.values.map((value) => value / size),
        range: colourRange(
          { least: onPath(least), greatest: onPath(greatest) },
          resultsView.colourChoice(title),
          limits,
        ),
      },
    };
  });

  const notes = $derived.by(() => {
    const [times, cells] = [plot?.surface?.xs.length ?? 0, profile?.cells.length];
    const isWhole = run.status === 'running' || (times === run.frames && cells === whole?.cells.length);
    return isWhole ? [] : [`Shows ${times} of ${run.frames} times and ${cells} of ${whole?.cells.length} cells.`];
  });
</script>

<ChartFrame
  {run}
  {plot}
  lack={profile ? undefined : NO_PATH}
  {notes}
  cursor={frameTime(run.layout, results.frame) / x.size}
  onpick={(time) => (results.frame = Math.round((time * x.size) / run.layout.outputEvery))}
>
  <PathPicker {run} />
</ChartFrame>
