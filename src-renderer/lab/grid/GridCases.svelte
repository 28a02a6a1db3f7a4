<!-- Schemes side by side on a problem in two or three dimensions. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import {
    GRID_CASES,
    isSteadyCase,
    misfit,
    STEADY_CASES,
    type GridCaseId,
    type SteadyCaseId,
  } from '../../../shared/lab/grid-cases.ts';
  import { MOST_GRID_STEPS, type GridTrial } from '../../../shared/lab/grid-trial.ts';
  import { GRID_SCHEMES, gridSchemeById } from '../../../shared/schemes/grid-catalogue.ts';
  import { STEADY_SCHEMES } from '../../../shared/schemes/steady.ts';
  import { summedError } from '../../../shared/lab/summed-error.ts';
  import Select from '../../controls/Select.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import TextInput from '../../controls/TextInput.svelte';
  import ChartExports from '../../results/ChartExports.svelte';
  import LineChart from '../../results/LineChart.svelte';
  import { gridCase, lab } from '../lab.svelte.ts';
  import SchemeList from '../SchemeList.svelte';
  import TrialTable from '../TrialTable.svelte';
  import SliceMaps from './SliceMaps.svelte';
  import { AXIS_NAMES, peakNode, sectionPlot } from './slices.ts';

  const trials = lab.grid;
  type CaseId = GridCaseId | SteadyCaseId;
  const PROBLEMS = { ...GRID_CASES, ...STEADY_CASES };
  const CASES = Object.entries(PROBLEMS).map(([id, { title }]) => ({ value: id as CaseId, label: title }));
  const FIRST_STEADY = ['default', 'steady-ultra-adaptive', 'steady-hybrid'];
  const COURANT = {
    heading: 'Courant number',
    help: 'The largest along any axis',
    text: ({ courant }: GridTrial) => courant.toFixed(2),
  };
  const SUMMED = {
    heading: 'Summed error',
    help: 'Over all cells, as the paper gives it',
    text: ({ computed, exact }: GridTrial) => summedError(computed, exact).toFixed(1),
  };
  const VIEWS = [
    { id: 'maps', label: 'Maps' },
    { id: 'errors', label: 'Errors' },
    { id: 'section', label: 'Section' },
  ];

  let view = $state('maps');
  let chart = $state<LineChart>();
  const problem = $derived(PROBLEMS[trials.subject.id]);
  const isSteady = $derived(isSteadyCase(trials.subject.id));
  const axes = $derived(problem.nodes.map((_, axis) => axis));
  const schemesFor = (id: CaseId) =>
    isSteadyCase(id)
      ? [gridSchemeById('default')!, ...STEADY_SCHEMES]
      : GRID_SCHEMES.filter((scheme) => !misfit(scheme, GRID_CASES[id]));
  const shown = $derived(trials.finished.map((each) => ({ ...each, label: gridSchemeById(each.id)!.label })));

  /** The axis along which a section runs, and the one that a slice holds fixed. */
  let [along, normal] = $state([0, 2]);
  let moved = $state.raw<number[]>();
  const middle = $derived(problem.nodes.map((count) => count >> 1));
  const node = $derived(moved ?? (isSteady || shown.length === 0 ? middle : peakNode(shown[0].trial)));
  const held = $derived(axes.filter((axis) => (view === 'section' ? axis !== along : axis === normal)));
  const plot = $derived(view === 'section' && shown.length > 0 ? sectionPlot(shown, along, node) : undefined);

  function choose(id: CaseId): void {
    const offered = schemesFor(id).map((scheme) => scheme.id);
    const kept = trials.schemes.filter((scheme) => offered.includes(scheme));
    [along, normal, moved] = [0, 2, undefined];
    if (isSteadyCase(id)) trials.choose({ id }, isSteady ? kept : FIRST_STEADY);
    else trials.choose(gridCase(id), kept.length > 0 ? kept : offered.slice(0, 2));
  }

  const isCount = (text: string): boolean => /^\s*\d+\s*$/.test(text) && +text >= 1 && +text <= MOST_GRID_STEPS;

  onMount(() => trials.show());
</script>

<aside aria-label="Problem and schemes">
  <section class="problem" aria-label="Problem">
    <label class="caption" for="lab-subject">Problem</label>
    <Select id="lab-subject" label="Problem" options={CASES} value={trials.subject.id} onchange={choose} />
    <p class="note">{problem.summary} Set-up: {problem.source}.</p>
    {#if 'steps' in trials.subject}
      {@const { id, steps } = trials.subject}
      <div class="setting">
        <label for="lab-steps">Time steps</label>
        <TextInput
          id="lab-steps"
          label="Time steps"
          value={String(steps)}
          check={(text) => (isCount(text) ? undefined : `Use a whole number from 1 to ${MOST_GRID_STEPS}.`)}
          oncommit={(text) => trials.choose({ id, steps: Number(text) })}
        />
      </div>
    {/if}
  </section>
  <SchemeList offered={schemesFor(trials.subject.id)} ticked={trials.schemes} ontoggle={trials.toggle} />
</aside>
<main>
  <div class="bar row">
    <Tabs label="View" panel="lab-chart" tabs={VIEWS} bind:value={view} />
    <span class="spacer"></span>
    {#if shown.length > 0}
      {#if view === 'section'}
        {@const options = axes.map((value) => ({ value, label: `Along ${AXIS_NAMES[value]}` }))}
        <Select label="Direction" {options} value={along} onchange={(to) => (along = to)} />
      {:else if axes.length === 3}
        {@const options = axes.map((value) => ({ value, label: `Slice at one ${AXIS_NAMES[value]}` }))}
        <Select label="Slice" {options} value={normal} onchange={(to) => (normal = to)} />
      {/if}
      {#each held as axis (axis)}
        <label class="row place">
          <input
            type="range"
            aria-label="Place along {AXIS_NAMES[axis]}"
            max={problem.nodes[axis] - 1}
            bind:value={() => node[axis], (index) => (moved = node.with(axis, index))}
          />
          <span class="note">{AXIS_NAMES[axis]} = {shown[0].trial.axes[axis][node[axis]]} m</span>
        </label>
      {/each}
    {/if}
    {#if plot}<ChartExports {plot} {chart} />{/if}
  </div>
  <div id="lab-chart" role="tabpanel" aria-label="Chart" tabindex="0">
    {#if plot}
      <LineChart bind:this={chart} {plot} />
    {:else if shown.length > 0}
      <SliceMaps {shown} plane={axes.filter((axis) => axis !== normal)} {node} errors={view === 'errors'} />
    {:else}
      <p class="empty">{trials.lack}</p>
    {/if}
  </div>
  <TrialTable {trials} describe={gridSchemeById} extra={isSteady ? SUMMED : COURANT} />
</main>

<style>
  .place {
    margin-left: 10px;
  }
  .place .note {
    width: 78px;
  }
</style>
