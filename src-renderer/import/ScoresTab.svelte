<!-- Observations do not change a run, so those of the scenario as it is now are scored against it. -->
<script lang="ts">
  import { observationsOf } from '../../shared/series/observed.ts';
  import { SCORING_METHOD } from '../../shared/series/scores.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { perform } from '../state/commands.ts';
  import type { ShownRun } from '../state/results.svelte.ts';
  import ScoreRow from './ScoreRow.svelte';

  const { run }: { run: ShownRun } = $props();
  const COLUMNS = [
    ['Samples', 'Measured values within the run'],
    ['RMSE', 'Root-mean-square error'],
    ['Bias', 'Mean of model minus observed'],
    ['Nash–Sutcliffe', '1 is a perfect fit; 0 is no better than the observed mean'],
    ['Kling–Gupta', '1 is a perfect fit; the observed mean scores −0.41'],
  ];
  const observations = $derived(editor.validation.ok ? observationsOf(editor.validation.value) : undefined);
</script>

{#if !observations}
  <p class="empty">The scores come when the scenario's problems are mended.</p>
{:else if observations.length === 0}
  <div class="empty">
    There are no observations to compare the run with.
    <button class="button" onclick={() => perform('import-series')}>Import observations…</button>
  </div>
{:else if run.status !== 'done'}
  <p class="empty">The scores come when the run ends.</p>
{:else}
  <table class="data-table" aria-label="Fit to observations">
    <thead>
      <tr>
        <th class="text">Observations</th>

        {#each COLUMNS as [name, meaning] (name)}<th title={meaning}>{name}</th>{/each}<th class="text">Not scored</th>
      </tr>
    </thead>
    <tbody>
      {#each observations as observation, index (index)}<ScoreRow {run} {observation} />{/each}
    </tbody>
  </table>
  <p class="note">{SCORING_METHOD}</p>
{/if}

<style>
  .note {
    padding: 8px 12px;
  }
</style>
