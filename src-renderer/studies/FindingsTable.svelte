<script lang="ts">
  import { textOf, type AnswerCell, type AnswerTable } from '../../shared/studies/answer.ts';
  import TableExport from './TableExport.svelte';

  /** `numeric` lists columns of text that line up as numbers do. */
  const { name, columns, rows, numeric = [] }: AnswerTable & { numeric?: number[] } = $props();

  const isNumber = (cell: AnswerCell): boolean =>
    cell === null || (typeof cell === 'object' && cell.value !== undefined);
  const isText = $derived(
    columns.map((_, column) => !numeric.includes(column) && !rows.every((row) => isNumber(row[column]))),
  );
</script>

<div>
  <div class="row">
    <h3 class="spacer">{name}</h3>
    <TableExport {name} {columns} {rows} />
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

<style>
  table {
    margin-top: 4px;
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
</style>
