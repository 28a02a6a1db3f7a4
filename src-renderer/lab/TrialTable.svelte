<!-- The figures of each ticked scheme, or why it could not run. -->
<script lang="ts" generics="Subject, Trial extends { errors: Errors; seconds: number; warnings: string[] }">
  import type { Errors } from '../../shared/lab/trial.ts';
  import { describeProblem } from '../../shared/problems.ts';
  import { lookOf } from '../results/look.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import type { Trials } from './trials.svelte.ts';

  interface Props {
    trials: Trials<Subject, Trial>;
    describe: (id: string) => { label: string } | undefined;
    /** A column before the run time. */
    extra: { heading: string; help: string; text: (trial: Trial) => string };
  }
  const { trials, describe, extra }: Props = $props();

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

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label="Figures" tabindex="0">
  <table class="data-table" aria-label="Errors by scheme">
    <thead>
      <tr>
        <th class="text">Scheme</th>
        {#each COLUMNS as [key, heading, help] (key)}<th title={help}>{heading}</th>{/each}
        <th title={extra.help}>{extra.heading}</th>
        <th>Run time</th>
      </tr>
    </thead>
    <tbody>
      {#each trials.schemes as id, index (id)}
        {@const outcome = trials.outcomes[id]}
        <tr>
          <th class="text" scope="row">
            <span class="swatch" style:background={colours[index % colours.length]}></span>{describe(id)?.label}
          </th>
          {#if outcome?.ok}
            {#each COLUMNS as [key] (key)}<td>{percent(outcome.value.errors[key])}</td>{/each}
            <td>{extra.text(outcome.value)}</td>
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
</section>

<style>
  section {
    flex: none;
    max-height: 40%;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
  .data-table :is(th, td):not(:first-child) {
    padding-left: 4px;
  }
  .data-table thead th {
    vertical-align: bottom;
    white-space: normal;
  }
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
