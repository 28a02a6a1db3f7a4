<!-- Where a scheme is stable, and where the open scenario lies. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { onMount } from 'svelte';
  import { DECIDING } from '../../../shared/lab/stability.ts';
  import { describeProblem } from '../../../shared/problems.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import { plotCsv } from '../../results/plot.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { exportFile } from '../../state/files.ts';
  import { project } from '../../state/project.svelte.ts';
  import LimitsTable from './LimitsTable.svelte';
  import MapLegend from './MapLegend.svelte';
  import MarksTable from './MarksTable.svelte';
  import PointPanel from './PointPanel.svelte';
  import { mapPlot } from './stability-plots.ts';
  import { stability } from './stability.svelte.ts';
  import StabilityChart from './StabilityChart.svelte';
  import StabilitySettings from './StabilitySettings.svelte';

  const VIEWS = [
    { id: 'map', label: 'Map' },
    { id: 'limits', label: 'Limits' },
  ];

  let view = $state('map');
  let chart = $state<StabilityChart>();
  const { study, plan, extent, regions, at, problems, isBusy, isStopped } = $derived(stability);
  const plot = $derived(plan && extent && mapPlot(study, extent, regions));
  const marks = $derived(plan?.scenario?.ok ? plan.scenario.value.marks : []);
  const isDecided = $derived(
    plan?.criteria.slice(regions.length).every((criterion) => !DECIDING.includes(criterion)) ?? false,
  );
  const isWhole = $derived(regions.length === plan?.criteria.length);

  onMount(() => stability.show(project.status ? editor.document : undefined));
</script>

<aside aria-label="What is mapped">
  <StabilitySettings />{#if plan && at && !plan.hasRun}<PointPanel {at} criteria={plan.criteria} />{/if}
</aside>
<main>
  <div class="bar row">
    <Tabs label="View" panel="stability-view" tabs={VIEWS} bind:value={view} />
    <span class="spacer"></span>
    {#if isStopped}
      <span class="note">Stopped</span>
      <button class="button quiet" onclick={() => stability.resume()}>Go on</button>
    {:else if isBusy && !isWhole}
      <span class="note">Mapping…</span>
      <button class="button quiet" onclick={() => stability.stop()}>Stop</button>
    {/if}
    <IconButton
      icon={ImageDown}
      label="Export this map as PNG"
      disabled={!isWhole || !chart}
      onclick={() => chart?.exportPng()}
    />
    <IconButton
      icon={Download}
      label="Export this map as CSV"
      disabled={!isWhole}
      onclick={() => plot && exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
    />
  </div>
  <div id="stability-view" role="tabpanel" aria-label="Stability" aria-busy={isBusy}>
    {#if problems.length > 0}
      <p class="empty" role="alert">{problems.map(describeProblem).join(' ')}</p>
    {:else if plan && extent && plot && at}
      <div class="map">
        {#if view === 'map'}
          <MapLegend criteria={plan.criteria} hasMarks={marks.length > 0} />
          <StabilityChart
            bind:this={chart}
            {study}
            {plot}
            content={{ extent, regions, isDecided, marks, at }}
            onpick={(point) => stability.pick(point)}
          />
        {:else}
          <LimitsTable top={extent[1]} />
        {/if}
        {#if study.subject.kind !== 'vorticity'}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <section aria-label="Your scenario" tabindex="0"><MarksTable {plan} /></section>
        {/if}
      </div>
      {#if plan.hasRun}<div class="beside"><PointPanel {at} criteria={plan.criteria} /></div>{/if}
    {/if}
  </div>
</main>

<style>
  aside {
    overflow-y: auto;
  }
  .bar .note {
    margin-right: 4px;
  }
  aside > :global(section + section) {
    border-top: 1px solid var(--border);
  }
  #stability-view {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .empty {
    flex: none;
    max-width: 520px;
    margin: auto;
  }
  .map {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .beside {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: clamp(240px, 30%, 380px);
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  section {
    flex: none;
    max-height: 32%;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
</style>
