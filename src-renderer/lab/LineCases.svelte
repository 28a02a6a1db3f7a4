<!-- Schemes side by side on one problem: how much of a result is the scheme? -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { onMount } from 'svelte';
  import { schemeById } from '../../shared/schemes/catalogue.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import LineChart from '../results/LineChart.svelte';
  import { plotCsv } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import { labPlot, VIEWS, type Shown, type View } from './lab-plots.ts';
  import { lab } from './lab.svelte.ts';
  import SchemeList from './SchemeList.svelte';
  import SubjectPicker from './SubjectPicker.svelte';
  import TrialTable from './TrialTable.svelte';

  let view = $state<View>('solution');
  let chart = $state<LineChart>();
  const shown = $derived(
    lab.schemes.flatMap((id, colour): Shown[] => {
      const outcome = lab.trials[id];
      return outcome?.ok ? [{ label: schemeById(id)!.label, colour, trial: outcome.value }] : [];
    }),
  );
  const plot = $derived(shown.length > 0 ? labPlot(view, lab.subject, shown) : undefined);
  const courants = $derived([...new Set(shown.map(({ trial }) => formatNumber(trial.courant, 3)))].join(', '));
  const lack = $derived.by(() => {
    if (lab.schemes.length === 0) return 'Tick the schemes to compare.';
    return lab.schemes.every((id) => lab.trials[id]) ? 'None of these schemes can run this problem.' : 'Running…';
  });

  onMount(() => lab.showCases());
</script>

<aside aria-label="Problem and schemes"><SubjectPicker /><SchemeList /></aside>
<main>
  <div class="bar row">
    <Tabs label="View" panel="lab-chart" tabs={VIEWS} bind:value={view} />
    <span class="spacer"></span>
    <IconButton
      icon={ImageDown}
      label="Export this chart as PNG"
      disabled={!plot}
      onclick={() => plot && chart?.exportPng(plot.title)}
    />
    <IconButton
      icon={Download}
      label="Export this chart as CSV"
      disabled={!plot}
      onclick={() => plot && exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
    />
  </div>
  <div id="lab-chart" class="chart" role="tabpanel" aria-label="Chart">
    {#if plot}
      <LineChart bind:this={chart} {plot} />
      {#if view === 'amplitude' || view === 'phase'}
        <p class="note">Measured on each scheme's own step, with no dispersion, at a Courant number of {courants}.</p>
      {/if}
    {:else}
      <p class="empty">{lack}</p>
    {/if}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section aria-label="Figures" tabindex="0"><TrialTable /></section>
</main>

<style>
  .chart {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    padding: 6px 4px;
  }
  .chart .note {
    padding: 0 12px;
  }
  section {
    flex: none;
    max-height: 40%;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
</style>
