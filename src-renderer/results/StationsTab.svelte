<script lang="ts">
  import { formatNumber, unitLabel } from '../../shared/units/format.ts';
  import type { ShownRun } from '../state/results.svelte.ts';
  import { timeLabel } from './labels.ts';

  const { run }: { run: ShownRun } = $props();
  const constituents = $derived(run.layout.variables.filter(({ kind }) => kind === 'constituent'));
</script>

{#if !run.summary}
  <p class="empty">Peaks and arrivals come when the run ends.</p>
{:else if run.layout.stations.length === 0}
  <p class="empty">This run has no stations.</p>
{:else}
  <table class="data-table" aria-label="Peaks and arrivals">
    <thead>
      <tr>
        <th class="text">Station</th><th class="text">Constituent</th><th>Peak</th><th>Time of peak</th><th>
          Arrival
        </th><th>Arrival threshold</th>
      </tr>
    </thead>
    <tbody>
      {#each run.layout.stations as station (station)}
        {#each constituents as { id, unit } (id)}
          {@const { peak, peakTime, arrivalTime, arrivalThreshold } = run.summary.stations[station][id]}
          <tr>
            <th class="text" scope="row">{station}</th>
            <td class="text">{id}</td>
            <td>{formatNumber(peak)} {unitLabel(unit)}</td>
            <td>{timeLabel(run.layout, peakTime)}</td>
            <td>{arrivalTime === null ? 'None' : timeLabel(run.layout, arrivalTime)}</td>
            <td>{arrivalThreshold === null ? '–' : `${formatNumber(arrivalThreshold)} ${unitLabel(unit)}`}</td>
          </tr>
        {/each}
      {/each}
    </tbody>
  </table>
{/if}
