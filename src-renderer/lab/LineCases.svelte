<!-- Schemes side by side on one problem: how much of a result is the scheme? -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { schemeById, SCHEMES } from '../../shared/schemes/catalogue.ts';
  import Tabs from '../controls/Tabs.svelte';
  import ChartExports from '../results/ChartExports.svelte';
  import LineChart from '../results/LineChart.svelte';
  import { formatNumber } from '../../shared/units/format.ts';
  import { labPlot, VIEWS, type View } from './lab-plots.ts';
  import { lab } from './lab.svelte.ts';
  import SchemeList from './SchemeList.svelte';
  import SubjectPicker from './SubjectPicker.svelte';
  import TrialTable from './TrialTable.svelte';

  let view = $state<View>('solution');
  let chart = $state<LineChart>();
  const trials = lab.line;
  const shown = $derived(trials.finished.map((each) => ({ ...each, label: schemeById(each.id)!.label })));
  const plot = $derived(shown.length > 0 ? labPlot(view, trials.subject, shown) : undefined);
  const courants = $derived([...new Set(shown.map(({ trial }) => formatNumber(trial.courant, 3)))].join(', '));

  onMount(() => trials.show());
</script>

<aside aria-label="Problem and schemes">
  <SubjectPicker /><SchemeList offered={SCHEMES} ticked={trials.schemes} ontoggle={trials.toggle} />
</aside>
<main>
  <div class="bar row">
    <Tabs label="View" panel="lab-chart" tabs={VIEWS} bind:value={view} />
    <span class="spacer"></span>
    <ChartExports {plot} {chart} />
  </div>
  <div id="lab-chart" role="tabpanel" aria-label="Chart">
    {#if plot}
      <LineChart bind:this={chart} {plot} />
      {#if view === 'amplitude' || view === 'phase'}
        <p class="note">Measured on each scheme's own step, with no dispersion, at a Courant number of {courants}.</p>
      {/if}
    {:else}
      <p class="empty">{trials.lack}</p>
    {/if}
  </div>
  <TrialTable
    {trials}
    describe={schemeById}
    extra={{
      heading: 'Observed order',
      help: 'Of the L1 error, between the two finest grids',
      text: ({ order }) => order?.toFixed(1) ?? '–',
    }}
  />
</main>

<style>
  .note {
    padding: 0 12px;
  }
</style>
