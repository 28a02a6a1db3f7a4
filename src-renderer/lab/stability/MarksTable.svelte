<!-- The open scenario's cells, and how each fares. -->
<script lang="ts">
  import { criterionLabel, growthText, numbersText, verdictText } from '../../../shared/lab/stability-wording.ts';
  import { DECIDING, type Plan } from '../../../shared/lab/stability.ts';
  import { describeProblem } from '../../../shared/problems.ts';
  import { stability } from './stability.svelte.ts';

  const { plan }: { plan: Plan } = $props();
  const criteria = $derived(plan.criteria.filter((criterion) => DECIDING.includes(criterion)));
</script>

{#if !plan.scenario}
  <p class="note">Open a river or a basin to see where its cells lie on the map.</p>
{:else if !plan.scenario.ok}
  <p class="note doubt">Your scenario is not marked. {plan.scenario.problems.map(describeProblem).join(' ')}</p>
{:else}
  <p class="note">{plan.scenario.value.notes.join(' ')}</p>
  <table class="data-table" aria-label="Your cells">
    <thead>
      <tr>
        <th class="text">Your cells</th><th>ν</th><th>μ</th>
        {#each criteria as criterion (criterion)}<th>{criterionLabel(criterion, stability.study)}</th>{/each}
        <th class="text">As published</th>
      </tr>
    </thead>
    <tbody>
      {#each plan.scenario.value.marks as { place, courant, diffusion, measures, stable }, index (index)}
        <tr>
          <th class="text" scope="row">{place}</th>
          <td>{numbersText(courant)}</td>
          <td>{numbersText(diffusion)}</td>
          {#each criteria as criterion (criterion)}<td>{measures ? growthText(measures[criterion]) : '–'}</td>{/each}
          <td class="text" class:unstable={stable === false}>{verdictText(stable)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  p {
    padding: 8px 12px;
  }
  .data-table tbody th {
    white-space: normal;
  }
  .unstable {
    color: var(--danger);
  }
</style>
