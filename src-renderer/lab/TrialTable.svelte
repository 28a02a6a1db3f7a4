<!-- The figures of each ticked scheme, or why it could not run. -->
<script lang="ts">
  import { describeProblem } from '../../shared/problems.ts';
  import { schemeById } from '../../shared/schemes/catalogue.ts';
  import { lookOf } from '../results/look.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import { lab } from './lab.svelte.ts';

  const COLUMNS = [
    ['l1', 'L1 error', 'The sum of the errors, over the sum of the reference'],
    ['l2', 'L2 error', 'The root-mean-square error, over that of the reference'],
    ['max', 'Largest error', 'As a share of the peak'],
    ['peakLoss', 'Peak lost', 'Negative where the scheme overshoots'],
    ['undershoot', 'Undershoot', 'Below the least true value, as a share of the peak'],
    [
      'massError',
      'Mass error',
      'As a share of the mass. In a published case it includes what the scheme spreads out through the ends',
    ],
  ] as const;

  const colours = $derived(lookOf(preferences.dark).curves);
  /** Less than 1e-11 is rounding. */
  const percent = (fraction: number): string => {
    if (Math.abs(fraction) < 1e-11) return '0';
    return Math.abs(fraction) < 1e-5 ? '< 0.001%' : `${formatNumber(100 * fraction, 3)}%`;
  };
  const duration = (seconds: number): string =>
    seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 2)} s`;
</script>

<table class="data-table" aria-label="Errors by scheme">
  <thead>
    <tr>
      <th class="text">Scheme</th>
      {#each COLUMNS as [key, heading, help] (key)}<th title={help}>{heading}</th>{/each}
      <th title="Of the L1 error, between the two finest grids">Observed order</th>
      <th>Run time</th>
    </tr>
  </thead>
  <tbody>
    {#each lab.schemes as id, index (id)}
      {@const outcome = lab.trials[id]}
      <tr>
        <th class="text" scope="row">
          <span class="swatch" style:background={colours[index % colours.length]}></span>{schemeById(id)?.label}
        </th>
        {#if outcome?.ok}
          {#each COLUMNS as [key] (key)}<td>{percent(outcome.value.errors[key])}</td>{/each}
          <td>{outcome.value.order?.toFixed(1) ?? '–'}</td>
          <td>{duration(outcome.value.seconds)}</td>
        {:else if outcome}
          <td class="text message doubt" colspan="8">{outcome.problems.map(describeProblem).join(' ')}</td>
        {:else}
          <td class="text muted" colspan="8">Running…</td>
        {/if}
      </tr>
      {#if outcome?.ok && outcome.value.warnings.length > 0}
        <tr><td class="text message doubt note" colspan="9">{outcome.value.warnings.join(' ')}</td></tr>
      {/if}
    {/each}
  </tbody>
</table>

<style>
  .swatch {
    display: inline-block;
    width: 14px;
    height: 3px;
    margin-right: 8px;
    border-radius: 2px;
    vertical-align: middle;
  }
  .data-table .message {
    white-space: normal;
  }
  .doubt {
    color: var(--warning);
  }
</style>
