<script lang="ts">
  import Select from '../controls/Select.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { lengthUnit } from '../units/format.ts';
  import ChartFrame from './ChartFrame.svelte';
  import { followField } from './field.svelte.ts';
  import { timeLabel } from './labels.ts';
  import { pointsOf, type Plot } from './plot.ts';
  import { profileStarts } from './profiles.ts';
  import TimeSlider from './TimeSlider.svelte';

  const { run }: { run: ShownRun } = $props();
  let chosen = $state<string>();
  const field = followField();

  const starts = $derived(profileStarts(run.layout.geometries, run.summary));
  const start = $derived(starts.find(({ name }) => name === chosen) ?? starts[0]);
  const profile = $derived(start.trace());

  const plot = $derived.by((): Plot | undefined => {
    if (!field.current) return undefined;
    const { title, time, values } = field.current;
    const { unit, size } = lengthUnit(profile.span[1], editor.units);
    const name = `At ${timeLabel(run.layout, time)}`;
    return {
      title: `${run.layout.variables[results.variable].id} ${profile.name}`,
      x: { title: `${profile.axis} (${unit})`, min: profile.span[0] / size, max: profile.span[1] / size },
      y: { title, suggestedMin: 0 },
      curves: [
        {
          name,
          points: pointsOf(
            profile.distances,
            size,
            profile.cells.map((cell) => values[cell]),
          ),
        },
      ],
    };
  });
</script>

<ChartFrame {run} {plot}>
  {#if starts.length > 1}
    <Select
      label="Path"
      options={starts.map(({ name }) => ({ value: name, label: name }))}
      value={start.name}
      onchange={(to) => (chosen = to)}
    />
  {/if}
  <TimeSlider {run} />
</ChartFrame>
