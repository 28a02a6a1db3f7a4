<script lang="ts">
  import type { Observation } from '../../shared/scenario/observation-schema.ts';
  import { scoreSamples, type Scores } from '../../shared/series/scores.ts';
  import { shownVariable } from '../results/labels.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { query } from '../state/query.svelte.ts';
  import type { ShownRun } from '../state/results.svelte.ts';
  import { formatNumber } from '../../shared/units/format.ts';

  const { run, observation }: { run: ShownRun; observation: Observation } = $props();
  const { title, size } = $derived(shownVariable(observation.variable, editor.units));
  const runId = $derived(run.id);
  const station = $derived(run.layout.stations.indexOf(observation.station));
  const variable = $derived.by(() => {
    const wanted = observation.variable;
    return run.layout.variables.findIndex(
      ({ id, kind, unit }) => id === wanted.id && kind === wanted.kind && unit === wanted.unit,
    );
  });
  const isInRun = $derived(station >= 0 && variable >= 0);
  const series = query('result:stations', () => (isInRun ? { runId, variable, stations: [station] } : undefined));
  const scores = $derived.by(() => {
    const { request, reply } = series.answer ?? {};
    if (!reply || request?.runId !== runId || request.variable !== variable || request.stations?.[0] !== station)
      return;
    return scoreSamples(observation.samples, { times: reply.times, values: reply.values[0] });
  });

  function unscored({ outside, censored: { count, withLimit, agreeing } }: Scores): string {
    const agreement = withLimit > 0 ? ` (the model agrees with ${agreeing} of ${withLimit})` : '';
    return [count > 0 && `${count} censored${agreement}`, outside > 0 && `${outside} outside the run`]
      .filter(Boolean)
      .join(', ');
  }

  const efficiency = (score: number | null): string =>
    score === null || score < -100 ? formatNumber(score ?? NaN, 3) : score.toFixed(3);
</script>

<tr>
  <th class="text" scope="row">{observation.id}<span class="note">{observation.station} · {title}</span></th>
  {#if scores}
    <td>{scores.count}</td>
    <td>{formatNumber((scores.rmse ?? NaN) / size, 3)}</td>
    <td>{formatNumber((scores.bias ?? NaN) / size, 3)}</td>
    <td>{efficiency(scores.nashSutcliffe)}</td>
    <td>{efficiency(scores.klingGupta)}</td>
    <td class="text muted">{unscored(scores)}</td>
  {:else}
    <td class="text muted" colspan="6">{isInRun ? '' : 'This run does not have that station and variable.'}</td>
  {/if}
</tr>

<style>
  tr > .text {
    white-space: normal;
  }
  .note {
    display: block;
    font-weight: 400;
  }
</style>
