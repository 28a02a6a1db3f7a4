<!-- The numbers that follow the sliders, each over what it was at the start. -->
<script lang="ts">
  import type { LiveRun } from '../../shared/live.ts';
  import type { Passage, Variable } from '../../shared/results.ts';
  import type { Observation } from '../../shared/scenario/observation-schema.ts';
  import { observationsOf } from '../../shared/series/observed.ts';
  import { scoreSamples } from '../../shared/series/scores.ts';
  import type { Compliance } from '../../shared/standards/compliance.ts';
  import * as wording from '../../shared/standards/wording.ts';
  import { formatNumber, formatTime } from '../../shared/units/format.ts';
  import { shownVariable, timeLabel } from '../results/labels.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { seriesOf } from './live-plot.ts';
  import type { Live } from './live.svelte.ts';

  interface Props {
    live: Live;
    run: LiveRun;
    variable: Variable;
    stations: string[];
  }
  const { live, run, variable, stations }: Props = $props();
  const observations = $derived(live.scenario ? observationsOf(live.scenario) : []);

  /** A row's cells for one run, or none if that run does not have its subject. */
  type Cells = (source: LiveRun) => string[];

  function fit({ variable: observed, station, samples }: Observation, source: LiveRun): string[] {
    const values = seriesOf(source, observed, station);
    if (!values) return [];
    const { rmse, bias, nashSutcliffe, klingGupta } = scoreSamples(samples, { times: source.times, values });
    const { size } = shownVariable(observed, editor.units);
    const errors = [rmse, bias].map((error) => formatNumber((error ?? NaN) / size, 3));
    return [...errors, ...[nashSutcliffe, klingGupta].map((score) => formatNumber(score ?? NaN, 4))];
  }

  function judgement({ id }: Compliance, source: LiveRun): string[] {
    const standard = source.summary.standards?.find((each) => each.id === id);
    if (!standard) return [];
    const { verdict, value, firstExceedance, duration } = standard.water;
    return [
      wording.VERDICT_LABELS[verdict],
      value === null ? '–' : wording.withUnit(wording.judgedValue(value, standard), standard.unit),
      firstExceedance === null ? '–' : formatTime(duration),
      wording.describeExtent(standard.water, editor.units),
    ];
  }

  function passage(station: string, source: LiveRun): string[] {
    if (!seriesOf(source, variable, station)) return [];
    const { peak, peakTime, arrivalTime }: Passage = source.summary.stations[station][variable.id];
    return [
      wording.withUnit(formatNumber(peak), variable.unit),
      timeLabel(source.layout, peakTime),
      arrivalTime === null ? 'None' : timeLabel(source.layout, arrivalTime),
    ];
  }
</script>

{#snippet heading(subject: string, columns: string[])}
  <thead>
    <tr>
      <th class="text">{subject}</th>{#each columns as column (column)}<th>{column}</th>{/each}
    </tr>
  </thead>
{/snippet}

{#snippet row(name: string, note: string, cells: Cells, verdict?: string)}
  {@const before = live.ghost ? cells(live.ghost) : []}
  <tr>
    <th class="text" scope="row">{name}<span class="note" title={note}>{note}</span></th>
    {#each cells(run) as cell, index (index)}
      {@const isVerdict = verdict !== undefined && index === 0}
      <td title={cell}>
        <span class={isVerdict ? ['badge', { fault: verdict === 'fail', pass: verdict === 'pass' }] : undefined}>
          {cell}
        </span>
        <span class="note">{(before[index] ?? cell) === cell ? '' : `was ${before[index]}`}</span>
      </td>
    {/each}
  </tr>
{/snippet}

{#if run.summary.standards}
  <table class="data-table" aria-label="Compliance with standards">
    {@render heading('Standard, in all the water', ['Verdict', 'Worst value', 'Time beyond', 'Affected'])}
    <tbody>
      {#each run.summary.standards as standard (standard.id)}
        {@const rule = wording.describeStandard(standard, standard.unit)}
        {@render row(standard.id, rule, (source) => judgement(standard, source), standard.water.verdict)}
      {/each}
    </tbody>
  </table>
{/if}
{#if observations.length > 0}
  <table class="data-table" aria-label="Fit to observations">
    {@render heading('Observations', ['RMSE', 'Bias', 'Nash–Sutcliffe', 'Kling–Gupta'])}
    <tbody>
      {#each observations as observation, index (index)}
        {@const subject = `${observation.station} · ${shownVariable(observation.variable, editor.units).title}`}
        {@render row(observation.id, subject, (source) => fit(observation, source))}
      {/each}
    </tbody>
  </table>
{/if}
{#if variable.kind === 'constituent' && stations.length > 0}
  <table class="data-table dated" aria-label="Peaks and arrivals">
    {@render heading('Station', ['Peak', 'Time of peak', 'Arrival'])}
    <tbody>
      {#each stations as station (station)}
        {@render row(station, variable.id, (source) => passage(station, source))}
      {/each}
    </tbody>
  </table>
{/if}

<style>
  /* Nothing shifts as the numbers change. */
  table {
    table-layout: fixed;
  }
  :is(th, td, .note) {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .data-table thead th:not(.text) {
    width: 16%;
  }
  .data-table thead th:last-child,
  .dated thead th:not(.text) {
    width: 180px;
  }
  .data-table tbody :is(th, td) {
    padding-block: 3px;
    vertical-align: top;
  }
  .note {
    display: block;
    min-height: 1lh;
    font-weight: 400;
  }
  .pass {
    color: var(--success);
  }
</style>
