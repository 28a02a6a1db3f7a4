<!-- A variable against time at stations and clicked places, with observations, limits and overlaid runs. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { frameTime } from '../../shared/results.ts';
  import Select from '../controls/Select.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { queryAll } from '../state/query.svelte.ts';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { studies } from '../studies/studies.svelte.ts';
  import { stationBands } from '../studies/uncertainty/band-curves.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import { limitCurves, observedCurves } from './annotations.ts';
  import ChartFrame from './ChartFrame.svelte';
  import { shownVariable, timeAxis } from './labels.ts';
  import { spanOf } from './colour-range.ts';
  import OverlayMenu from './compare/OverlayMenu.svelte';
  import { cellOf, placeName } from './places.ts';
  import type { Curve, Plot } from './plot.ts';
  import { curveName, isFrom, sourcesOf, type Source } from './sources.ts';

  const { run }: { run: ShownRun } = $props();
  const MOST_STATIONS = 12;
  /** Fractions of a peak, and of the run's greatest value. */
  const MISSED = 0.03;
  const FAINT = 1e-6;

  const { layout } = $derived(run);
  const station = $derived(layout.stations.find((id) => id === resultsView.station));
  const stations = $derived(station === undefined ? layout.stations.slice(0, MOST_STATIONS) : [station]);
  const probes = $derived(resultsView.probes.filter((place) => cellOf(layout, place) !== undefined));
  const { sources, lacking } = $derived(sourcesOf(run, results.variable));
  const variable = $derived(layout.variables[results.variable]);
  const shown = $derived(shownVariable(variable, editor.units));
  const x = $derived(timeAxis(layout));

  const atStations = queryAll('result:stations', () =>
    sources.map(({ run: { id, layout: own }, variable }) => {
      const indexes = stations.map((name) => own.stations.indexOf(name)).filter((index) => index >= 0);
      return { runId: id, variable, stations: indexes };
    }),
  );
  const inCells = queryAll('result:cell', () =>
    sources.flatMap(({ run: { id, layout: own }, variable }) =>
      probes.flatMap((place) => cellOf(own, place) ?? []).map((cell) => ({ runId: id, variable, cell })),
    ),
  );

  type Reading = { times: Float64Array; values: Float64Array } | undefined;

  function stationReading(source: Source, name: string): Reading {
    const answer = atStations.answers.find(({ request }) => isFrom(request, source));
    const values = answer?.reply.values[answer.request.stations!.indexOf(source.run.layout.stations.indexOf(name))];
    return values && { times: answer.reply.times, values };
  }

  const subjects = $derived([
    ...stations.map((name) => ({ name, read: (source: Source) => stationReading(source, name) })),
    ...probes.map((place, index) => ({
      name: `Point ${index + 1} (cell average, ${placeName(place, editor.units)})`,
      read(source: Source): Reading {
        const cell = cellOf(source.run.layout, place);
        return inCells.answers.find(({ request }) => isFrom(request, source) && request.cell === cell)?.reply;
      },
    })),
  ]);

  /** Places differ by colour and runs by dashes, but the runs at a lone place have a colour each. */
  const modelled = $derived(
    subjects.flatMap(({ name, read }, place) =>
      sources.flatMap((source, dash): Curve[] => {
        const reading = read(source);
        if (!reading) return [];
        const points = Array.from(reading.times, (time, index) => ({
          x: (time + source.shift) / x.size,
          y: (reading.values[index] * source.factor) / shown.size,
        }));
        return [
          {
            name: curveName(name, source),
            points,
            colour: subjects.length > 1 ? place : dash,
            ...(sources.length > 1 && { dash }),
          },
        ];
      }),
    ),
  );

  const observed = $derived(
    stations.flatMap((name, colour) =>
      (results.scenario ? observedCurves(results.scenario, layout, variable, name) : []).map((curve) => ({
        ...curve,
        colour,
        points: curve.points.map((point) => ({ x: point.x / x.size, y: point.y / shown.size })),
      })),
    ),
  );

  /** Bands belong with a run of the scenario as it stands. */
  const ensemble = $derived(results.outdated ? undefined : studies.current('uncertainty'));
  const bands = $derived(ensemble ? stationBands(ensemble, variable, stations, x.size) : []);
  const bandNotes = $derived.by(() => {
    const { finished, planned } = ensemble?.members ?? {};
    return bands.length > 0 && finished !== planned ? [`The bands rest on ${finished} of ${planned} members.`] : [];
  });

  const plot = $derived.by((): Plot | undefined => {
    if (modelled.length === 0) return undefined;
    const ends = sources.map(({ run: { layout: own }, shift }) => (own.duration + shift) / x.size);
    const span = { min: Math.min(...sources.map(({ shift }) => shift / x.size)), max: Math.max(...ends) };
    const limits = limitCurves(results.scenario, variable, { ...x, ...span });
    return {
      title: `${variable.id} against time`,
      x: { ...x, ...span },
      y: { title: shown.title, suggestedMin: 0 },
      curves: [...modelled, ...bands, ...observed, ...limits],
    };
  });

  /** The run follows peaks at every step, and the curves only at output times. */
  const missedPeaks = $derived(
    stations.flatMap((name) => {
      const passage = variable.kind === 'constituent' ? run.summary?.stations[name]?.[variable.id] : undefined;
      const reading = stationReading(sources[0], name);
      if (!passage || reading?.times.length !== layout.frameCount) return [];
      const [, plotted] = spanOf({ least: reading.values, greatest: reading.values });
      const isFaint = passage.peak < FAINT * run.summary!.constituents[variable.id].max;
      if (isFaint || plotted >= (1 - MISSED) * passage.peak) return [];
      return `${name} peaks at ${formatNumber(passage.peak)} between output times. Shorten the output interval to plot it.`;
    }),
  );

  const many = $derived(layout.stations.length > MOST_STATIONS);
  const options = $derived([
    { value: undefined, label: many ? `First ${MOST_STATIONS} of ${layout.stations.length} stations` : 'All stations' },
    ...layout.stations.map((id) => ({ value: id, label: id })),
  ]);
</script>

<ChartFrame
  {run}
  {plot}
  lack={subjects.length > 0 ? undefined : 'This run has no stations. Choose the probe tool above, and click the water.'}
  notes={[...lacking, ...bandNotes, ...missedPeaks.slice(0, 1)]}
  cursor={frameTime(layout, results.frame) / x.size}
  onpick={(time) => (results.frame = Math.max(0, Math.round((time * x.size) / layout.outputEvery)))}
>
  {#if layout.stations.length > 1}
    <Select label="Stations shown" {options} value={station} onchange={(to) => (resultsView.station = to)} />
  {/if}
  <OverlayMenu />
  {#if resultsView.probes.length > 0}
    <button class="button quiet" onclick={() => (resultsView.probes = [])}><X size={13} />Clear points</button>
  {/if}
</ChartFrame>
