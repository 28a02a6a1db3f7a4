<!-- The gap through the run, or a well's discharge, with a slider that sets the time of the sketch. -->
<script lang="ts">
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { inUnit } from '../../../shared/units/quantity.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { formatLength, formatNumber, formatTime, unitLabel } from '../../../shared/units/format.ts';
  import { sampled, type Section } from './section.ts';

  /** `fraction` is of the duration. */
  let { section, fraction = $bindable() }: { section: Section; fraction: number } = $props();
  const STEPS = 200;

  const curve = $derived(section.discharge ?? section.gap);
  const { values, min, max } = $derived(sampled(curve, 0, section.duration, STEPS));
  const height = (value: number): number => (max - value) / (max - min || 1);
  const line = $derived(
    values
      .map((value, step) => [step, height(value)])
      .filter(([, y]) => Number.isFinite(y))
      .join(' '),
  );

  const time = $derived(fraction * section.duration);
  const reading = $derived.by(() => {
    const unit = DIMENSIONS.flow[editor.units];
    const value = section.discharge
      ? `Discharge ${formatNumber(inUnit(curve(time), DIMENSIONS.flow, unit))} ${unitLabel(unit)}`
      : `Gap ${formatLength(curve(time), editor.units)}`;
    return `${value} at ${formatTime(time)}`;
  });
</script>

<div class="chart">
  <div class="row">
    <span class="reading">{reading}</span>
    <span class="spacer"></span>
    <span class="note">Run ends at {formatTime(section.duration)}</span>
  </div>
  <svg viewBox="0 0 {STEPS} 1" preserveAspectRatio="none" aria-hidden="true">
    <polygon points="0,{height(0)} {line} {STEPS},{height(0)}" />
    <polyline points={line} />
    <path d="M{fraction * STEPS} 0v1" />
  </svg>
  <input
    type="range"
    aria-label="Time of the sketch"
    aria-valuetext={reading}
    min="0"
    max="1"
    step="0.01"
    bind:value={fraction}
  />
</div>

<style>
  .chart {
    display: flex;
    flex: 0 0 26%;
    flex-direction: column;
    min-height: 64px;
    padding: 5px 8px 2px;
    border-top: 1px solid var(--border);
  }
  .row {
    padding: 0 7px 3px;
  }
  .reading {
    font-size: 11.5px;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  svg {
    flex: 1 1 0;
    width: calc(100% - 14px);
    min-height: 0;
    margin: 0 7px;
    overflow: visible;
  }
  polygon {
    fill: var(--water-soft);
  }
  polyline,
  path {
    fill: none;
    stroke: var(--water);
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
  path {
    stroke: var(--accent);
    stroke-width: 1;
  }
  input {
    margin: 0;
  }
</style>
