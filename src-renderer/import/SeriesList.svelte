<script lang="ts">
  import { summarise, type TableSeries } from '../../shared/series/table.ts';
  import { counted } from '../../shared/wording.ts';
  import { formatNumber, unitLabel } from '../../shared/units/format.ts';

  interface Props {
    all: TableSeries[];
    chosen: TableSeries;
    onchoose: (index: number) => void;
  }
  const { all, chosen, onchoose }: Props = $props();
  const MOST_SHOWN = 200;

  let filter = $state('');
  const summaries = $derived([...all.map(summarise).entries()]);
  const matching = $derived(summaries.filter(([, { name }]) => name.toLowerCase().includes(filter.toLowerCase())));
</script>

{#if all.length > 8}
  <input
    class="control"
    type="search"
    aria-label="Find a series"
    placeholder="Find among {counted(all.length)} series"
    bind:value={filter}
    onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
  />
{/if}
<div class="list">
  <table class="data-table" aria-label="Series in the file">
    <thead>
      <tr>
        <th class="text">Series</th>
        <th class="text">Unit</th>
        {#each ['Values', 'Gaps', 'Censored', 'Min', 'Max'] as title (title)}<th>{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each matching.slice(0, MOST_SHOWN) as [index, { name, unit, count, missing, censored, min, max }] (index)}
        <tr class:chosen={all[index] === chosen}>
          <th class="text name" scope="row">
            <label class="row" title={name}>
              <input type="radio" name="series" checked={all[index] === chosen} onchange={() => onchoose(index)} />
              <span class="truncate">{name}</span>
            </label>
          </th>
          <td class="text">{unitLabel(unit) || '–'}</td>
          {#each [count, missing, censored] as number, column (column)}<td class:muted={number === 0}>
              {number}
            </td>{/each}
          <td>{formatNumber(min ?? NaN)}</td>
          <td>{formatNumber(max ?? NaN)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if matching.length > MOST_SHOWN}<p class="note more">
      Search to see the other {counted(matching.length - MOST_SHOWN)}.
    </p>{/if}
</div>

<style>
  .list {
    flex: none;
    max-height: 176px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  input[type='search'] {
    flex: none;
  }
  .list :is(th, td) {
    padding-inline: 8px;
  }
  tbody tr:last-child > * {
    border-bottom: 0;
  }
  .name {
    width: 100%;
    max-width: 0;
  }
  label {
    cursor: pointer;
  }
  [type='radio'] {
    flex: none;
    margin: 0;
    accent-color: var(--accent);
  }
  .chosen {
    background: var(--accent-soft);
  }
  .more {
    padding: 6px 8px;
  }
</style>
