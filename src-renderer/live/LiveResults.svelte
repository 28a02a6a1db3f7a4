<script lang="ts">
  import { describeProblem } from '../../shared/problems.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import Select from '../controls/Select.svelte';
  import ChartExports from '../results/ChartExports.svelte';
  import { variableName } from '../results/labels.ts';
  import LineChart from '../results/LineChart.svelte';
  import Toggle from '../results/Toggle.svelte';
  import { editor, scenarioName } from '../state/editor.svelte.ts';
  import { livePlot } from './live-plot.ts';
  import type { Live } from './live.svelte.ts';
  import LiveTables from './LiveTables.svelte';

  const { live }: { live: Live } = $props();
  const MOST_STATIONS = 12;

  let chosenVariable = $state<string>();
  let chosenStation = $state<string>();
  let log = $state(false);
  let chart = $state<LineChart>();

  const { run, ghost, scenario, problems, isCurrent } = $derived(live);
  const layout = $derived((run ?? ghost)?.layout);
  const all = $derived(layout?.stations ?? []);
  const station = $derived(all.find((id) => id === chosenStation));
  const stations = $derived(station === undefined ? all.slice(0, MOST_STATIONS) : [station]);
  const variables = $derived(
    (layout?.variables ?? []).map((each) => ({ value: `${each.kind}:${each.id}`, label: variableName(each), each })),
  );
  const chosen = $derived(variables.find(({ value }) => value === chosenVariable) ?? variables.at(0));
  const plot = $derived(
    chosen && stations.length > 0
      ? livePlot({ run, ghost, scenario, variable: chosen.each, stations, units: editor.units })
      : undefined,
  );
  const stationOptions = $derived([
    { value: undefined, label: all.length > MOST_STATIONS ? `First ${MOST_STATIONS} stations` : 'All stations' },
    ...all.map((id) => ({ value: id, label: id })),
  ]);
  /** A run that keeps up with the drag is replaced too soon to be worth fading. */
  const isOutdated = $derived(live.answer && !isCurrent && live.isSlow);
  const canExport = $derived(plot && run && isCurrent);

  const pace = $derived.by(() => {
    const ms = live.answer?.milliseconds ?? 0;
    if (!isCurrent) return 'Running…';
    return run ? `Ran in ${ms < 1000 ? `${Math.round(ms)} ms` : `${formatNumber(ms / 1000, 2)} s`}` : 'Not run';
  });
</script>

<div class="controls row">
  {#if chosen}
    <Select label="Variable" options={variables} value={chosen.value} onchange={(to) => (chosenVariable = to)} />
  {/if}
  {#if all.length > 1}
    <Select label="Stations shown" options={stationOptions} value={station} onchange={(to) => (chosenStation = to)} />
  {/if}
  <span class="note doubt spacer" role="status">
    {#if live.isSlow}
      Too slow to follow a drag: the curves catch up when you pause. Larger cells or a shorter run would help.
    {/if}
  </span>
  {#if isOutdated}<span class="badge doubt">Outdated</span>{/if}
  <span class="note pace">{pace}</span>
  <Toggle text="Log" label="Logarithmic axis" bind:pressed={log} />
  <ChartExports plot={canExport ? plot : undefined} {chart} source={scenarioName(editor.document)} />
</div>
<div class="answer" class:outdated={isOutdated}>
  {#if plot}
    <LineChart bind:this={chart} {plot} {log} />
  {:else}
    <p class="empty">
      {#if layout}Curves are drawn at stations, and this scenario has none. Add one in the drawing.
      {:else}{live.answer ? 'There are no curves to show.' : 'Running the scenario…'}{/if}
    </p>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="numbers" tabindex="0">
    {#if problems.length > 0}
      <ul class="refusal" role="alert">
        <li><strong>These values cannot be run.</strong></li>
        {#each problems as problem, index (index)}<li>{describeProblem(problem)}</li>{/each}
      </ul>
    {:else if run && chosen}
      {#each run.summary.warnings as warning, index (index)}<p class="warning">{describeProblem(warning)}</p>{/each}
      <LiveTables {live} {run} variable={chosen.each} {stations} />
    {/if}
  </div>
</div>

<style>
  .controls {
    --control-height: 26px;
    flex: none;
    gap: 6px;
    height: 40px;
    padding: 0 8px 0 12px;
  }
  .controls > :global(select) {
    max-width: 200px;
  }
  .pace {
    width: 84px;
    text-align: end;
    font-variant-numeric: tabular-nums;
  }
  .answer {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .outdated {
    opacity: 0.35;
  }
  .numbers {
    flex: 0 0 36%;
    overflow-y: auto;
    border-top: 1px solid var(--border);
  }
  .refusal,
  .warning {
    padding: 6px 12px;
    overflow-wrap: anywhere;
  }
  .refusal {
    background: var(--danger-soft);
    color: var(--danger);
  }
  .warning {
    background: var(--warning-soft);
    color: var(--warning);
    font-size: 12px;
  }
</style>
