<script lang="ts">
  import { isSteady } from '../../../shared/scenario/bodies.ts';
  import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import {
    chanceTable,
    inputTable,
    outputTable,
    rankedBars,
    rankingTable,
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
  import Select from '../../controls/Select.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import FindingsPage from '../FindingsPage.svelte';
  import FindingsTable from '../FindingsTable.svelte';
  import TableExport from '../TableExport.svelte';
  import BandChart from './BandChart.svelte';
  import ChanceTable from './ChanceTable.svelte';

  const { result, document }: { result: UncertaintyResult; document: ScenarioDocument } = $props();
  const scenario = $derived(requireScenario(document));
  const [headline, ...details] = $derived(answerOf(result));
  const outputs = $derived(result.outputs.map((value) => ({ value, label: outputName(value) })));
  let ranked = $derived(leadingOutput(result));
</script>

{#snippet failures()}
  <details>
    <summary>Why {result.members.failed === 1 ? 'a member' : 'members'} failed</summary>
    {#each result.failures as failure (failure.member)}
      <p class="note">{describeFailure(failure, result.inputs, editor.units)}</p>
    {/each}
  </details>
{/snippet}

<FindingsPage
  {headline}
  {details}
  warnings={result.warnings}
  action={result.failures.length > 0 ? failures : undefined}
>
  {#if result.bands.length > 0 || result.profile}
    <div class="part">
      <BandChart {result} {scenario} />
      {#if !isSteady(scenario)}<p class="note">{NOTES.bands}</p>{/if}
    </div>
  {/if}

  {#if result.standards.length > 0}
    <div class="part">
      <div class="row">
        <h3>Chance of breaking each standard</h3>
        <span class="spacer"></span><TableExport name="Chances" {...chanceTable(result)} />
      </div>
      <ChanceTable standards={result.standards} />
      <p class="note">{NOTES.chances}</p>
    </div>
  {/if}

  {#if ranked}
    {@const bars = rankedBars(result, ranked)}
    <div class="part">
      <div class="row">
        <h3>What matters</h3>
        <span class="spacer"></span>
        <Select label="Result to explain" options={outputs} value={ranked} onchange={(to) => (ranked = to)} />
        <TableExport name="What matters" {...rankingTable(result, ranked)} />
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

  {#if result.outputs.length > 0}
    <FindingsTable name="Spread of the results" {...outputTable(result)} numeric={[2, 3, 4]} />
  {/if}
  <FindingsTable name="Uncertain inputs" {...inputTable(result, editor.units)} />
  <p class="note">{describeSample(result)}</p>
</FindingsPage>

<style>
  .part {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .part :global(h3) {
    white-space: nowrap;
  }
  .part :global(select) {
    max-width: 380px;
  }
  summary {
    cursor: pointer;
  }
  details p {
    margin: 4px 0 0 14px;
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
