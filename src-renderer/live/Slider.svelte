<!-- One coefficient. Its scale stays put during drags, and is centred afresh on a value that is typed or falls off it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatNumber, unitLabel } from '../../shared/units/format.ts';
  import { inUnit } from '../../shared/units/quantity.ts';
  import IconButton from '../controls/IconButton.svelte';
  import QuantityInput from '../forms/QuantityInput.svelte';
  import Toggle from '../results/Toggle.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { showQuantity, valueOf } from '../units/entry.ts';
  import { coefficientAt, type Coefficient, type Written } from './coefficients.ts';
  import type { Live } from './live.svelte.ts';
  import { positionOf, scaleAbout, STEPS, valueAt } from './slider-scale.ts';

  const { live, coefficient }: { live: Live; coefficient: Coefficient } = $props();
  const { path, label, title, owner, dimension } = $derived(coefficient);

  let typed = $state.raw<Written>();
  let log = $state<boolean>();
  let isKeyDown = false;

  const atStart = $derived(coefficientAt(live.start, path));
  const written = $derived(live.dragged?.path === path ? live.dragged.written : coefficient.written);
  const { unit } = $derived(showQuantity(coefficient.written, dimension, editor.units));
  const shown = (value: number): number => (unit === dimension.base ? value : inUnit(value, dimension, unit));
  const worded = (value: number): string => `${formatNumber(value)} ${unitLabel(unit)}`.trim();

  const centre = $derived(typed ?? atStart?.written ?? coefficient.written);
  /** In the unit on screen. */
  const scale = $derived.by(() => {
    const about = (value: number) => scaleAbout(editor.document, coefficient, value, log);
    const usual = about(valueOf(centre, dimension));
    const at = positionOf(usual, coefficient.value);
    const base = at >= 0 && at <= STEPS ? usual : about(coefficient.value);
    return { ...base, min: shown(base.min), max: shown(base.max), centre: shown(base.centre) };
  });
  const placeOf = (quantity: Written): number => positionOf(scale, shown(valueOf(quantity, dimension)));
  const startPlace = $derived(atStart ? placeOf(atStart.written) : NaN);

  /** The values that the user knows are met exactly, though they lie between steps. */
  function writtenAt(position: number): Written {
    const known = [coefficient.written, atStart?.written ?? centre, centre].find((each) => placeOf(each) === position);
    const value = valueAt(scale, position);
    return known ?? (unit === '1' ? value : `${value} ${unit}`);
  }

  function enter(entry: Written | undefined): void {
    if (entry === undefined) return;
    live.dragged = { path, written: (typed = entry) };
    live.release();
  }

  function onkeydown({ key }: KeyboardEvent): void {
    isKeyDown = true;
    if (key === 'Escape') live.dragged = undefined;
  }

  function release(): void {
    isKeyDown = false;
    live.release();
  }
</script>

<div class="slider" role="group" aria-label={label}>
  <div class="row">
    <span class="name spacer" title={path}>
      <span class="truncate">{title}</span>
      <span class="note truncate">{owner}</span>
    </span>
    <span class="value"><QuantityInput label="Value" value={written} {dimension} required onchange={enter} /></span>
    <IconButton
      icon={X}
      label="Remove this slider"
      onclick={() => (live.paths = live.paths.filter((other) => other !== path))}
    />
  </div>
  <div class="row">
    <span class="track spacer">
      {#if startPlace >= 0 && startPlace <= STEPS}<span class="start" style:--at={startPlace / STEPS}></span>{/if}
      <input
        type="range"
        min="0"
        max={STEPS}
        value={placeOf(written)}
        aria-label={label}
        aria-valuetext={worded(shown(valueOf(written, dimension)))}
        oninput={({ currentTarget }) => (live.dragged = { path, written: writtenAt(currentTarget.valueAsNumber) })}
        onchange={() => isKeyDown || release()}
        onpointerup={release}
        onkeyup={release}
        onblur={release}
        {onkeydown}
      />
    </span>
    <span class="log">
      {#if scale.canBeLog}
        <Toggle text="Log" label="Logarithmic slider" bind:pressed={() => scale.isLog, (to) => (log = to)} />
      {/if}
    </span>
  </div>
  <div class="ends note">
    <span>{formatNumber(scale.min, 3)}</span>
    {#if atStart && atStart.value !== valueOf(written, dimension)}<span>was {worded(shown(atStart.value))}</span>{/if}
    <span>{formatNumber(scale.max, 3)}</span>
  </div>
</div>

<style>
  .slider {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: 10px 10px 8px 16px;
    border-bottom: 1px solid var(--border);
  }
  .row {
    gap: 6px;
  }
  .name {
    display: grid;
    min-width: 0;
    font-weight: 500;
  }
  .name .note {
    font-weight: 400;
  }
  .value {
    display: flex;
    width: 128px;
    font-variant-numeric: tabular-nums;
  }
  .track {
    position: relative;
    display: flex;
  }
  input {
    position: relative;
    flex: 1;
    min-width: 0;
    margin: 0;
  }
  /* The thumb is 14 px wide, and its centre stops half of that from each end. */
  .start {
    position: absolute;
    inset-block: 2px;
    left: calc(6px + var(--at) * (100% - 14px));
    border-left: 2px solid var(--text-muted);
  }
  .log {
    display: flex;
    width: var(--control-height);
    height: var(--control-height);
  }
  .ends {
    display: flex;
    justify-content: space-between;
    margin: -4px 34px 0 0;
    font-variant-numeric: tabular-nums;
  }
</style>
