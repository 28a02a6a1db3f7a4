<!-- A study's answer: the words, its first table, whatever the study adds, and then the other tables and the charts. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Answer } from '../../shared/studies/answer.ts';
  import AnswerPlot from './AnswerPlot.svelte';
  import FindingsPage from './FindingsPage.svelte';
  import FindingsTable from './FindingsTable.svelte';

  const { answer, action, children }: { answer: Answer; action?: Snippet; children?: Snippet } = $props();
  const [first, ...others] = $derived(answer.tables);
</script>

<FindingsPage headline={answer.headline} details={answer.details} warnings={answer.warnings} {action}>
  <FindingsTable {...first} />
  {@render children?.()}
  {#each others as table (table.name)}<FindingsTable {...table} />{/each}
  {#if answer.charts.length > 0}
    <div class="charts">
      {#each answer.charts as chart, index (index)}<AnswerPlot {chart} />{/each}
    </div>
  {/if}
  <p class="note">{answer.notes.join(' ')}</p>
</FindingsPage>

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    gap: 20px 28px;
  }
</style>
