<!-- A series as a sheet, with a plot that follows the typing. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import { getIn, type Path } from '../../shared/scenario/path.ts';
  import { DIMENSIONS, type Dimension } from '../../shared/units/dimensions.ts';
  import { inUnit } from '../../shared/units/quantity.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { valueOf } from '../units/entry.ts';
  import { timeUnit as unitForSpan } from '../../shared/units/format.ts';
  import { Cursor } from './cursor.svelte.ts';
  import Grid from './Grid.svelte';
  import { SeriesSheet } from './series-sheet.ts';
  import SeriesPlot from './SeriesPlot.svelte';

  /** A roomy one has its plot beside it. */
  const { path, label, dimension, roomy }: { path: Path; label: string; dimension: Dimension; roomy?: boolean } =
    $props();
  const INTERPOLATIONS = [
    { value: 'linear', label: 'Linear' },
    { value: 'step', label: 'Steps' },
  ];
  const TIME_UNITS = ['s', 'min', 'h', 'd'].map((value) => ({ value, label: value }));

  const duration = $derived(valueOf(getIn(editor.document, ['time', 'duration']), DIMENSIONS.time));
  let timeUnit = $state(untrack(() => unitForSpan(duration).unit));
  const interpolation = $derived(getIn(editor.document, [...path, 'interpolation']) ?? 'linear');
  const sheet = $derived(
    new SeriesSheet(editor.document, {
      path,
      label,
      dimension,
      timeUnit,
      system: editor.units,
      problems: editor.problemsIn(path),
    }),
  );
  const cursor = new Cursor(() => sheet);
  const points = $derived.by(() => {
    const typed = sheet.rowsAfter(cursor.pending);
    return sheet.points(typed.ok ? typed.value : undefined);
  });
</script>

<div class="series" class:roomy>
  <div class="rows"><Grid {sheet} {cursor} compact /></div>
  <div class="row">
    <Segmented label="{label} time unit" options={TIME_UNITS} value={timeUnit} onchange={(to) => (timeUnit = to)} />
    <Segmented
      label="{label} between rows"
      options={INTERPOLATIONS}
      value={interpolation}
      onchange={(to) => editor.set([...path, 'interpolation'], to, label)}
    />
    <span class="spacer"></span>
    <IconButton
      icon={Trash}
      label="Delete the selected rows of {label}"
      disabled={cursor.range.top >= sheet.rowCount}
      onclick={() => cursor.removeRows()}
    />
  </div>
  <SeriesPlot
    {label}
    {points}
    stepped={interpolation === 'step'}
    until={inUnit(duration, DIMENSIONS.time, timeUnit)}
    units={sheet.columns.map(({ unit }) => unit)}
  />
</div>

<style>
  .series {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .rows {
    display: flex;
    flex-direction: column;
    max-height: 212px;
  }
  .row {
    gap: 4px;
  }
  .roomy {
    flex: 1;
    grid-template: minmax(0, 1fr) auto / 280px minmax(0, 1fr);
    grid-auto-flow: column;
    column-gap: 12px;
    min-height: 0;
    padding: 0 12px 4px;
  }
  .roomy .rows {
    max-height: none;
  }
  .roomy > :global(:last-child) {
    grid-row: span 2;
  }
</style>
