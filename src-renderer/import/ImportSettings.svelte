<!-- Where the chosen series goes, and the answers that have been given about it. -->
<script lang="ts">
  import { getIn } from '../../shared/scenario/path.ts';
  import { usualInterpolation } from '../../shared/series/place.ts';
  import type { Question } from '../../shared/series/reading.ts';
  import { isDated } from '../../shared/series/table.ts';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { unitLabel } from '../../shared/units/format.ts';
  import { choiceLabel } from './preview.ts';
  import type { SeriesImport } from './series-import.svelte.ts';

  const { job }: { job: SeriesImport } = $props();
  const uid = $props.id();
  const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const INTERPOLATIONS = [
    { value: 'linear', label: 'Linear' },
    { value: 'step', label: 'Steps' },
  ];
  /** The answers that are picked from a list. The others are typed. */
  const TITLES: Partial<Record<Question['option'], string>> = {
    encoding: 'Code page',
    decimal: 'Decimal mark',
    dateOrder: 'Dates',
    repeatedHour: 'Repeated hour',
    timeUnit: 'Times count',
    sheet: 'Sheet',
    censored: 'Censored values',
    speciation: 'Speciation',
  };

  const { series, target } = $derived(job);
  const start = $derived(getIn(editor.document, ['time', 'start']));
  const needsZone = $derived(
    job.reading.timeZone !== undefined ||
      job.hindrance.question?.option === 'timeZone' ||
      (series && isDated(series) && series.offsets.includes(NaN)),
  );
</script>

{#snippet typed(option: Question['option'], label: string, placeholder: string, suggestions?: string[])}
  <label for="{uid}-{option}">{label}</label>
  <TextInput
    id="{uid}-{option}"
    {label}
    {placeholder}
    {suggestions}
    value={job.valueOf(option) ?? ''}
    oncommit={(text) => job.set(option, text)}
  />
{/snippet}

<div class="settings">
  {#if series}
    <label class="whole" for="{uid}-target">Use as</label>
    <div class="whole target">
      <Select
        id="{uid}-target"
        label="Use as"
        options={job.targets.map(({ id, label }) => ({ value: id, label }))}
        value={target?.id}
        onchange={(id) => job.chooseTarget(id!)}
      />
      {#if job.targets.length === 0}
        <p class="note doubt">
          Nothing in the scenario is measured in {unitLabel(job.unit)}. Correct the unit, or add a constituent first.
        </p>
      {/if}
    </div>
    {@render typed('unit', 'Unit', unitLabel(series.unit) || 'Not in the file')}
    {#if isDated(series)}
      {@render typed('start', 'Time 0', typeof start === 'string' ? start : 'The first value')}
    {:else if series.clock === 'elapsed'}
      {@render typed('start', 'Time 0', '0 h')}
    {/if}
  {/if}
  {#if needsZone}{@render typed('timeZone', 'Time zone', 'Not in the file', ZONES)}{/if}
  {#if series && target && !target.observes}
    <label for="{uid}-between">Between rows</label>
    <Select
      id="{uid}-between"
      label="Between rows"
      options={INTERPOLATIONS}
      value={job.placing.interpolation ?? usualInterpolation(series)}
      onchange={(to) => job.set('interpolation', to)}
    />
  {/if}
  {#each job.answered as { option, choices } (option)}
    {@const label = TITLES[option]}
    {#if label}
      <label for="{uid}-{option}">{label}</label>
      <Select
        id="{uid}-{option}"
        {label}
        options={choices.map((choice) => ({ value: choice.value, label: choiceLabel(option, choice) }))}
        value={job.valueOf(option) ?? ''}
        onchange={(to) => job.set(option, to)}
      />
    {/if}
  {/each}
</div>

<style>
  .settings {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 6px 10px;
  }
  .settings:not(:has(label)) {
    display: none;
  }
  .whole {
    grid-column: 1 / -1;
  }
  label.whole {
    font-weight: 600;
  }
  .target {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    margin-bottom: 4px;
  }
</style>
