<!-- A variable along a path at the slider's time, on an axis that is fixed over the run. -->
<script lang="ts">
  import UnfoldVertical from '@lucide/svelte/icons/unfold-vertical';
  import { frameTime } from '../../shared/results.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { queryAll } from '../state/query.svelte.ts';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { view } from '../state/view.svelte.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import { limitCurves } from './annotations.ts';
  import ChartFrame from './ChartFrame.svelte';
  import { distanceAxis, NO_PATH, pathIn, pathName, profileIn } from './chosen-path.ts';
  import { spanOf } from './colour-range.ts';
  import OverlayMenu from './compare/OverlayMenu.svelte';
  import { followField } from './field.svelte.ts';
  import { timeLabel } from './labels.ts';
  import PathPicker from './PathPicker.svelte';
  import { single, type Curve, type Plot } from './plot.ts';
  import { profileCeiling } from './profile-ceiling.ts';
  import type { Profile } from './profiles.ts';
  import { curveName, isFrom, sourcesOf } from './sources.ts';
  import TimeSlider from './TimeSlider.svelte';
  import Toggle from './Toggle.svelte';

  const { run }: { run: ShownRun } = $props();
  let fitted = $state(false);
  const field = followField();

  const path = $derived(pathIn(run, resultsView.path));
  const profile = $derived(profileIn(run, path));
  const { sources, lacking } = $derived(sourcesOf(run, field.current?.variable ?? results.variable));
  const traced = $derived(sources.slice(1).map((source) => ({ ...source, profile: profileIn(source.run, path) })));
  /** The overlaid runs that have this path and time, each with its nearest output time. */
  const others = $derived(
    traced.flatMap(({ profile, ...source }) => {
      const { duration, outputEvery } = source.run.layout;
      const time = frameTime(run.layout, results.frame) - source.shift;
      const frame = Math.round(time / outputEvery);
      return profile && time >= 0 && time <= duration ? [{ ...source, profile, frame }] : [];
    }),
  );
  const missing = $derived(traced.filter(({ run: { id } }) => !others.some((other) => other.run.id === id)));
  const overlaid = queryAll('result:field', () =>
    others.map(({ run: { id }, variable, frame }) => ({ runId: id, variable, frame })),
  );

  const plot = $derived.by((): Plot | undefined => {
    if (!field.current || !profile) return undefined;
    const { title, size, time, values, least, greatest } = field.current;
    const variable = run.layout.variables[field.current.variable];
    const x = distanceAxis(profile, editor.units);
    const along = ({ cells, distances }: Profile, of: Float32Array, factor = 1): Curve['points'] =>
      cells.map((cell, index) => ({ x: distances[index] / x.size, y: single(of[cell] * factor) }));
    const at = (seconds: number): string => `At ${timeLabel(run.layout, seconds)}`;
    const otherCurves = others.flatMap((source, index): Curve[] => {
      const reply = overlaid.answers.find(({ request }) => isFrom(request, source))?.reply;
      if (!reply) return [];
      const points = along(source.profile, reply.values, source.factor / size);
      return [{ name: curveName(at(reply.time + source.shift), source), points, colour: index + 1, dash: index + 1 }];
    });
    const [lows, highs] = [least, greatest].map((each) => profile.cells.map((cell) => each[cell]));
    const [low, high] = spanOf({ least: lows, greatest: highs });
    const envelopes: Curve[] = [
      {
        name: `Greatest in the run, up to ${formatNumber(high)}`,
        style: 'envelope',
        points: along(profile, greatest),
      },
      ...(lows.some((value) => Math.abs(value) > 1e-3 * high)
        ? [{ name: 'Least', style: 'envelope' as const, points: along(profile, least) }]
        : []),
    ];
    const own = { name: curveName(at(time), sources[0]), points: along(profile, values), colour: 0 };
    const curves = [own, ...otherCurves, ...limitCurves(results.scenario, variable, x)];
    const drawn = curves.flatMap(({ points }) => points.map(({ y }) => y));
    const fixed = { suggestedMin: Math.min(0, low), suggestedMax: high, max: profileCeiling(highs, drawn) };
    return {
      title: `${variable.id} ${pathName(path)}`,
      x,
      y: { title, ...(!fitted && fixed) },
      curves: fitted ? curves : [...curves, ...envelopes],
    };
  });
</script>

<ChartFrame
  {run}
  {plot}
  lack={profile ? undefined : NO_PATH}
  notes={[...lacking, ...missing.map(({ name }) => `${name} does not have this path or time.`)]}
>
  <PathPicker {run} />
  <OverlayMenu />
  <Toggle icon={UnfoldVertical} label="Fit the axis to this time" bind:pressed={fitted} />
  {#if view.mode !== 'drawing'}<TimeSlider {run} />{/if}
</ChartFrame>
