<!-- A study's answer: the words, its first table, whatever the study adds, and then the other tables and the charts. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import { textOf, type Answer, type AnswerCell, type AnswerTable } from '../../shared/studies/answer.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { csvText } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';
  import AnswerPlot from './AnswerPlot.svelte';

  const { answer, action, children }: { answer: Answer; action?: Snippet; children?: Snippet } = $props();
  const [first, ...others] = $derived(answer.tables);

  const isNumber = (cell: AnswerCell): boolean =>
    cell === null || (typeof cell === 'object' && cell.value !== undefined);
  const exported = (cell: AnswerCell): string | number =>
    cell === null ? '' : typeof cell === 'string' ? cell : (cell.value ?? cell.text);

  function exportTable({ name, columns, rows }: AnswerTable): void {
    void exportFile(name, 'csv', new TextEncoder().encode(csvText([columns, ...rows.map((row) => row.map(exported))])));
  }
</script>

{#snippet listed(table: AnswerTable)}
  {@const { name, columns, rows } = table}
  {@const isText = columns.map((_, column) => !rows.every((row) => isNumber(row[column])))}
  <div>
    <div class="row">
      <h3>{name}</h3>
      <span class="spacer"></span>
      <IconButton icon={Download} label="Export “{name}” as CSV" onclick={() => exportTable(table)} />
    </div>
    <table class="data-table" aria-label={name}>
      <thead>
        <tr>
          {#each columns as title, column (column)}<th class:text={isText[column]}>{title}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as [title, ...cells], index (index)}
          <tr>
            <th class="text" scope="row">{textOf(title)}</th>
            {#each cells as cell, column (column)}
              <td class={[typeof cell === 'object' && cell?.tone]} class:text={isText[column + 1]}>{textOf(cell)}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/snippet}

<div class="answer">
  <header>
    <h2>{answer.headline}</h2>
    <p>{answer.details.join(' ')}</p>
    {#if answer.warnings.length > 0}
      <ul aria-label="Warnings">
        {#each answer.warnings as warning, index (index)}<li>{warning}</li>{/each}
      </ul>
    {/if}
    {#if action}<div class="action">{@render action()}</div>{/if}
  </header>
  {@render listed(first)}
  {@render children?.()}
  {#each others as table (table.name)}{@render listed(table)}{/each}
  {#if answer.charts.length > 0}
    <div class="charts">
      {#each answer.charts as chart, index (index)}<AnswerPlot {chart} />{/each}
    </div>
  {/if}
  <p class="note">{answer.notes.join(' ')}</p>
</div>

<style>
  .answer,
  header,
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .answer {
    gap: 20px;
    max-width: 1100px;
    padding: 18px 24px 28px;
  }
  header {
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 17px;
    font-weight: 600;
  }
  .answer :global(h3) {
    font-size: 14px;
    font-weight: 600;
  }
  ul {
    margin-top: 4px;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
    font-size: 12px;
  }
  .action {
    margin-top: 6px;
  }
  table {
    margin-top: 4px;
  }
  .data-table thead th {
    position: static;
  }
  .data-table :is(th, td.text) {
    white-space: normal;
  }
  .pass {
    color: var(--success);
  }
  .fail {
    color: var(--danger);
  }
  .doubt {
    color: var(--warning);
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    gap: 20px 28px;
  }
</style>
