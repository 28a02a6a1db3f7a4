<script lang="ts">
  import { listAt } from '../../shared/scenario/path.ts';
  import { observationsOf } from '../../shared/series/observed.ts';
  import type { Compliance, Judgement } from '../../shared/standards/compliance.ts';
  import { observedBreach } from '../../shared/standards/observed-breach.ts';
  import {
    describeExtent,
    describePlace,
    describeStandard,
    judgedValue,
    NOT_ASSESSED_REASON,
    VERDICT_LABELS,
    withUnit,
  } from '../../shared/standards/wording.ts';
  import { formatIn, formatTime, timeUnit } from '../../shared/units/format.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';

  const { run }: { run: ShownRun } = $props();
  const when = (time: number | null): string => (time === null ? '–' : formatIn(time, timeUnit(run.layout.duration)));
</script>

{#snippet row(standard: Compliance, place: string, judgement: Judgement, affected = '', at = '')}
  {@const { verdict, value, firstExceedance, lastExceedance, duration } = judgement}
  <tr>
    <th class="text place" scope="row">{place}</th>
    <td class="text">
      <span
        class="badge"
        class:fault={verdict === 'fail'}
        class:doubt={verdict === 'not assessed'}
        class:pass={verdict === 'pass'}
      >
        {VERDICT_LABELS[verdict]}
      </span>
    </td>
    <td title={at}>{value === null ? '–' : withUnit(judgedValue(value, standard), standard.unit)}</td>
    <td>{when(firstExceedance)}</td>
    <td>{when(lastExceedance)}</td>
    <td>{firstExceedance === null ? '–' : formatTime(duration)}</td>
    <td class="text wraps">{affected}</td>
  </tr>
{/snippet}

{#if !run.summary}
  <p class="empty">The verdicts come when the run ends.</p>
{:else if !run.summary.standards}
  <p class="empty">
    {listAt(editor.document, ['standards']).length > 0
      ? 'This run had no standards. Run again to judge those added since.'
      : 'This run had no standards. Add one in the outline, and run again.'}
  </p>
{:else}
  <table class="data-table" aria-label="Compliance with standards">
    <thead>
      <tr>
        <th class="text">Place</th><th class="text">Verdict</th><th>Worst value</th><th>First beyond</th>
        <th>Last beyond</th><th>Duration</th><th class="text">Affected</th>
      </tr>
    </thead>
    {#each run.summary.standards as standard (standard.id)}
      {@const { water } = standard}
      {@const breach = results.scenario && observedBreach(standard, observationsOf(results.scenario))}
      <tbody>
        <tr>
          <th class="text wraps standard" colspan="7" scope="rowgroup">
            {standard.id}
            <span class="muted">
              {describeStandard(standard, standard.unit)}.
              {#if water.verdict === 'not assessed'}{NOT_ASSESSED_REASON}{/if}
            </span>
            {#if breach}<p class="note doubt">{breach}</p>{/if}
          </th>
        </tr>
        {@render row(
          standard,
          'All the water',
          water,
          describeExtent(water, editor.units),
          water.worstPlace ? describePlace(water.worstPlace, editor.units) : '',
        )}
        {#each standard.stations as judgement (judgement.station)}
          {@render row(standard, judgement.station, judgement)}
        {/each}
      </tbody>
    {/each}
  </table>
{/if}

<style>
  .data-table .standard {
    padding-top: 10px;
    font-weight: 600;
  }
  .standard .muted {
    margin-left: 6px;
    font-weight: 400;
  }
  .data-table .place {
    padding-left: 24px;
    font-weight: 400;
  }
  .data-table .wraps {
    white-space: normal;
  }
  .pass {
    color: var(--success);
  }
</style>
