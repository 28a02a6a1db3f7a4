<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { isSteady } from '../../../shared/scenario/bodies.ts';
  import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import {
    chanceTable,
    inputTable,
    outputTable,
    rankedBars,
    rankingTable,
    type TextTable,
  } from '../../../shared/studies/uncertainty-tables.ts';
  import {
    answerOf,
    describeFailure,
    describeSample,
    describeShare,
    leadingOutput,
    NOTES,
    outputName,
  } from '../../../shared/studies/uncertainty-wording.ts';
  import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import Select from '../../controls/Select.svelte';
  import { csvText } from '../../results/plot.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { exportFile } from '../../state/files.ts';
  import BandChart from './BandChart.svelte';
  import ChanceTable from './ChanceTable.svelte';

  const { result, document }: { result: UncertaintyResult; document: ScenarioDocument } = $props();
  const scenario = $derived(requireScenario(document));
  const [headline, ...details] = $derived(answerOf(result));
  const outputs = $derived(result.outputs.map((value) => ({ value, label: outputName(value) })));
  let ranked = $derived(leadingOutput(result));
</script>

{#snippet exporter(name: string, { columns, rows }: TextTable)}
  <IconButton
    icon={Download}
    label="Export {name.toLowerCase()} as CSV"
    onclick={() => exportFile(name, 'csv', new TextEncoder().encode(csvText([columns, ...rows])))}
  />
{/snippet}

{#snippet plainTable(name: string, table: TextTable, numeric: number[])}
  <div class="row">
    <h3>{name}</h3>
    <span class="spacer"></span>{@render exporter(name, table)}
  </div>
  <table class="data-table" aria-label={name}>
    <thead>
      <tr>
        {#each table.columns as title, column (column)}<th class:text={!numeric.includes(column)}>{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as row, index (index)}
        <tr>
          {#each row as cell, column (column)}<td class:text={!numeric.includes(column)}>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

<div class="findings">
  <header>
    <h2>{headline}</h2>
    {#each details as sentence (sentence)}<p>{sentence}</p>{/each}
    {#if result.warnings.length > 0}
      <ul class="warnings" aria-label="Warnings">
        {#each result.warnings as warning, index (index)}<li>{warning}</li>{/each}
      </ul>
    {/if}
    {#if result.failures.length > 0}
      <details>
        <summary>Why {result.members.failed === 1 ? 'a member' : 'members'} failed</summary>
        {#each result.failures as failure (failure.member)}
          <p class="note">{describeFailure(failure, result.inputs, editor.units)}</p>
        {/each}
      </details>
    {/if}
  </header>

  {#if result.bands.length > 0 || result.profile}
    <div>
      <BandChart {result} {scenario} />
      {#if !isSteady(scenario)}<p class="note">{NOTES.bands}</p>{/if}
    </div>
  {/if}

  {#if result.standards.length > 0}
    <div>
      <div class="row">
        <h3>Chance of breaking each standard</h3>
        <span class="spacer"></span>{@render exporter('The chances', chanceTable(result))}
      </div>
      <ChanceTable standards={result.standards} />
      <p class="note">{NOTES.chances}</p>
    </div>
  {/if}

  {#if ranked}
    {@const bars = rankedBars(result, ranked)}
    <div>
      <div class="row">
        <h3>What matters</h3>
        <span class="spacer"></span>
        <Select label="Result to explain" options={outputs} value={ranked} onchange={(to) => (ranked = to)} />
        {@render exporter('The ranking', rankingTable(result, ranked))}
      </div>
      {#if bars.length === 0}
        <p class="muted">There is no ranking: this result hardly varies, or the members are too few.</p>
      {:else}
        <ul class="bars" aria-label="What matters">
          {#each bars as { label, share, effect, isFaint }, index (index)}
            <li class:muted={isFaint}>
              <span>{label}</span>
              <span class="bar" style:--share="{100 * share}%"></span>
              <strong>{describeShare(share)}</strong>
              <span class="muted">{effect}</span>
            </li>
          {/each}
        </ul>
        <p class="note">{NOTES.ranking}</p>
      {/if}
    </div>
  {/if}

  {#if result.outputs.length > 0}<div>
      {@render plainTable('Spread of the results', outputTable(result), [2, 3, 4])}
    </div>{/if}

  <div>
    {@render plainTable('Uncertain inputs', inputTable(result, editor.units), [])}
    <p class="note">{describeSample(result)}</p>
  </div>
</div>

<style>
  .findings,
  .findings > * {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .findings {
    gap: 24px;
    max-width: 1100px;
    padding: 18px 24px 28px;
  }
  h2 {
    font-size: 17px;
    font-weight: 600;
  }
  header {
    overflow-wrap: anywhere;
  }
  .findings :global(h3) {
    font-size: 14px;
    font-weight: 600;
    white-space: nowrap;
  }
  .findings :global(select) {
    max-width: 380px;
  }
  .findings :global(thead th) {
    position: static;
  }
  .warnings {
    display: grid;
    gap: 4px;
    margin-top: 4px;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
    font-size: 12px;
  }
  summary {
    cursor: pointer;
  }
  details p {
    margin: 4px 0 0 14px;
  }
  .data-table td.text {
    white-space: normal;
  }
  .bars {
    display: grid;
    grid-template-columns: fit-content(45%) minmax(60px, 1fr) auto auto;
    gap: 8px 12px;
    margin: 4px 0;
  }
  .bars li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
    overflow-wrap: anywhere;
  }
  .bar {
    height: 12px;
    border-radius: 3px;
    background: linear-gradient(90deg, var(--ink, var(--accent)) var(--share), var(--surface-hover) 0);
  }
  li.muted {
    --ink: var(--border-strong);
  }
  strong {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
</style>
