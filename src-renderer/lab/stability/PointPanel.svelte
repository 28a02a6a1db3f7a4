<!-- One point of the map: each measure, and what the steps do there. -->
<script lang="ts">
  import { axesOf, criterionLabel, growthText, verdictText } from '../../../shared/lab/stability-wording.ts';
  import { RANGES } from '../../../shared/lab/stability-settings.ts';
  import { isBounded, isStableBy, type Criterion, type Pair } from '../../../shared/lab/stability.ts';
  import LineChart from '../../results/LineChart.svelte';
  import NumberSetting from './NumberSetting.svelte';
  import { growthPlot, runPlot } from './stability-plots.ts';
  import { stability } from './stability.svelte.ts';

  const { at, criteria }: { at: Pair; criteria: Criterion[] } = $props();
  /** Growth beyond this is drawn on a logarithmic axis. */
  const MOST_LINEAR = 20;

  const { study, probe } = $derived(stability);
  const growth = $derived(probe && growthPlot(study, probe));
  const run = $derived(probe && runPlot(study, probe));
</script>

<section aria-label="Point">
  <div class="row head">
    <h2 class="caption spacer">Picked point</h2>
    {#if probe}
      {@const isStable = isStableBy(probe.measures)}
      <span role="status" class="badge" class:fault={!isStable} class:stable={isStable}>{verdictText(isStable)}</span>
    {/if}
  </div>
  <div class="row numbers">
    {#each axesOf(study.subject) as { symbol }, axis (axis)}
      <NumberSetting
        label={symbol}
        value={at[axis]}
        range={RANGES.number}
        onchange={(value) => stability.pick(at.with(axis, value) as Pair)}
      />
    {/each}
  </div>
  <table class="data-table" aria-label="Growth at this point">
    <tbody>
      {#each criteria as criterion (criterion)}
        {@const value = probe?.measures[criterion]}
        <tr>
          <th class="text" scope="row">{criterionLabel(criterion, study)}</th>
          <td class:over={probe && !isBounded(value)}>{probe ? growthText(value) : '…'}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if growth}<LineChart
      plot={growth}
      log={growth.curves.some(({ points }) => points.some(({ y }) => y > MOST_LINEAR))}
    />{/if}
  {#if run}<LineChart plot={run} />{/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  section > :global(.chart) {
    min-height: 170px;
  }
  .head {
    flex: none;
    height: 20px;
    margin: 10px 12px 0;
  }
  .numbers {
    align-items: baseline;
    margin: 0 12px;
  }
  .stable {
    color: var(--success);
  }
  .over {
    color: var(--danger);
  }
</style>
