<!-- The median and the percentile bands of one constituent, at a station or along the river. -->
<script lang="ts">
  import type { Scenario } from '../../../shared/scenario/validate.ts';
  import { isSteady } from '../../../shared/scenario/bodies.ts';
  import { leadingOutput, notableStations } from '../../../shared/studies/uncertainty-wording.ts';
  import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
  import { lengthUnit } from '../../../shared/units/format.ts';
  import Select from '../../controls/Select.svelte';
  import { limitCurves } from '../../results/annotations.ts';
  import ChartExports from '../../results/ChartExports.svelte';
  import { shownVariable, timeAxis } from '../../results/labels.ts';
  import LineChart from '../../results/LineChart.svelte';
  import { pointsOf, type Plot } from '../../results/plot.ts';
  import Toggle from '../../results/Toggle.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { bandEdges } from './band-curves.ts';

  const { result, scenario }: { result: UncertaintyResult; scenario: Scenario } = $props();
  /** Keeps a limit off the edge of the chart. */
  const HEADROOM = 1.05;
  const { profile, bands } = $derived(result);

  let constituent = $derived(leadingOutput(result)?.constituent ?? scenario.constituents[0].id);
  let chosen = $state<{ station?: string }>();
  let log = $state(false);
  let chart = $state<LineChart>();

  /** Undefined for the profile. */
  const station = $derived(
    chosen ? chosen.station : profile && isSteady(scenario) ? undefined : notableStations(result, constituent)[0],
  );
  const places = $derived([
    ...[...new Set(bands.map((each) => each.station))].map((value) => ({ value, label: value })),
    ...(profile
      ? [
          {
            value: undefined,
            label: `${profile.from} to ${profile.to}${isSteady(scenario) ? '' : ', at the end of the run'}`,
          },
        ]
      : []),
  ]);

  function distanceAxis(distances: number[]): Plot['x'] & { size: number } {
    const length = distances[0] + distances.at(-1)!;
    const { unit, size } = lengthUnit(length, editor.units);
    return { title: `Distance downstream (${unit})`, min: 0, max: length / size, size };
  }

  const plot = $derived.by((): Plot | undefined => {
    const own = station === undefined ? profile?.bands : bands.filter((each) => each.station === station);
    const band = own?.find((each) => each.constituent === constituent);
    if (!band) return undefined;
    const xs = station === undefined ? profile!.distances : result.times;
    const x = station === undefined ? distanceAxis(xs) : timeAxis(scenario.time);
    const variable = { id: constituent, kind: 'constituent', unit: band.unit } as const;
    const limits = limitCurves(scenario, variable, x);
    const suggestedMax = HEADROOM * Math.max(0, ...limits.map(({ points }) => points[0].y)) || undefined;
    return {
      title: `Percentiles of ${constituent} ${station === undefined ? 'along the river' : `at ${station}`}`,
      x,
      y: { title: shownVariable(variable, editor.units).title, suggestedMin: 0, suggestedMax },
      curves: [
        { name: 'Median', points: pointsOf(xs, x.size, band.curves[2]), colour: 0 },
        ...bandEdges(band, 1, xs, x.size),
        ...bandEdges(band, 0, xs, x.size),
        ...limits,
      ],
    };
  });
</script>

<div class="row">
  <h3>Percentile bands</h3>
  <span class="spacer"></span>
  {#if scenario.constituents.length > 1}
    <Select
      label="Constituent"
      options={scenario.constituents.map(({ id }) => ({ value: id, label: id }))}
      value={constituent}
      onchange={(to) => (constituent = to)}
    />
  {/if}
  <Select label="Place" options={places} value={station} onchange={(to) => (chosen = { station: to })} />
  <span class="tools">
    <Toggle text="Log" label="Logarithmic axis" bind:pressed={log} />
    <ChartExports {plot} {chart} source={scenario.name} />
  </span>
</div>
<div class="plot">
  {#if plot}<LineChart bind:this={chart} {plot} {log} />{:else}<p class="empty">This series has no band.</p>{/if}
</div>

<style>
  .tools {
    display: flex;
    gap: 2px;
  }
  .plot {
    display: flex;
    flex-direction: column;
    height: 300px;
    margin: 0 -12px 0 -10px;
  }
</style>
