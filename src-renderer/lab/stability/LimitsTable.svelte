<!-- The map as numbers. -->
<script lang="ts">
  import { axesOf, criterionLabel, spansText } from '../../../shared/lab/stability-wording.ts';
  import { stability } from './stability.svelte.ts';

  const { top }: { top: number } = $props();
  const { study, regions } = $derived(stability);
  const [x, y] = $derived(axesOf(study.subject));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label="Limits" tabindex="0">
  <p class="note">The spans of {y.symbol} in which each measure is at most 1. A + marks the top of the map.</p>
  <table class="data-table">
    <thead>
      <tr>
        <th>{x.symbol}</th>
        {#each regions as { criterion } (criterion)}<th class="text">{criterionLabel(criterion, study)}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each regions[0]?.limits ?? [] as column, index (index)}
        <tr>
          <th scope="row">{column.x}</th>
          {#each regions as { criterion, limits } (criterion)}<td class="text">
              {spansText(limits[index].stable, top)}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    flex: 1;
    overflow: auto;
  }
  p {
    padding: 10px 12px;
  }
  .data-table thead th {
    white-space: normal;
  }
</style>
