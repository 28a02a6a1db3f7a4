<!-- What each dispersion estimator gives for a reach. A click adopts one. -->
<script lang="ts">
  import {
    DISPERSION_ESTIMATORS,
    ESTIMATOR_IDS,
    estimateDispersion,
  } from '../../../shared/river/dispersion-estimators.ts';
  import { getIn, type Path } from '../../../shared/scenario/path.ts';
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { inUnit } from '../../../shared/units/quantity.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { formatNumber, unitLabel } from '../../../shared/units/format.ts';
  import { waterIn } from './water.ts';

  /** Of the dispersion. */
  const { path }: { path: Path } = $props();
  const water = $derived(waterIn(path.slice(0, -1))?.water);
  const estimates = $derived(water ? ESTIMATOR_IDS.map((id) => ({ id, value: estimateDispersion(id, water) })) : []);
  const greatest = $derived(Math.max(0, ...estimates.map(({ value }) => value)));
  const adopted = $derived(getIn(editor.document, [...path, 'estimator']));

  function shown(value: number): string {
    const unit = DIMENSIONS.diffusivity[editor.units];
    return `${formatNumber(inUnit(value, DIMENSIONS.diffusivity, unit), 3)} ${unitLabel(unit)}`;
  }
</script>

{#if water && greatest > 0}
  <div role="group" aria-label="Dispersion estimators">
    {#each estimates as { id, value } (id)}
      {@const { label, citation } = DISPERSION_ESTIMATORS[id]}
      <button
        aria-pressed={id === adopted}
        title="Use {citation}"
        style:--part="{(100 * value) / greatest}%"
        onclick={() => editor.set(path, { estimator: id }, 'Dispersion')}
      >
        <span class="truncate">{label}</span>
        <strong>{shown(value)}</strong>
      </button>
    {/each}
    <p class="note">
      {adopted ? `In use: ${shown(water.dispersion)} at time 0.` : 'Click one to use it.'} Estimates are often out by a factor
      of 2 to 4; a tracer test is better.
    </p>
  </div>
{:else if water}
  <p class="note">To compare estimators, the reach needs a slope and a flow.</p>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }
  button {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    padding: 3px 8px 6px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: linear-gradient(90deg, var(--water) var(--part), transparent 0) 8px calc(100% - 2px) / calc(100% - 16px)
      3px no-repeat;
    font-size: 12px;
    white-space: nowrap;
  }
  button:hover {
    background-color: var(--surface-hover);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background-color: var(--accent-soft);
  }
  strong {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
</style>
