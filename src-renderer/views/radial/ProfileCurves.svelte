<!-- The starting concentrations against radius, each to a scale of its own. -->
<script lang="ts">
  import { formatNumber, unitLabel } from '../../../shared/units/format.ts';
  import { sampled, type Section } from './section.ts';

  /** In pixels, inside the sketch's SVG. */
  const { section, xOf, top, bottom }: { section: Section; xOf: (r: number) => number; top: number; bottom: number } =
    $props();
  const STEPS = 400;
  const COLOURS = ['accent', 'warning', 'success', 'danger'];

  const [left, right] = $derived([section.inner, section.radius].map(xOf));
  const curves = $derived(
    section.profiles
      .map((profile) => ({ ...profile, ...sampled(profile.at, section.inner, section.radius, STEPS) }))
      .filter(({ max }) => max > 0)
      .slice(0, COLOURS.length),
  );

  const trace = (values: number[], max: number): string =>
    values
      .map((value, step) => [
        left + ((right - left) * step) / STEPS,
        bottom - ((bottom - top) * Math.max(0, value)) / max,
      ])
      .filter(([, y]) => Number.isFinite(y))
      .join(' ');
</script>

<text x={xOf(0)} y={top - 8}>
  <tspan class="title">At the start</tspan>
  {#each curves as { id, unit, max }, index (index)}
    <tspan dx="8" fill="var(--{COLOURS[index]})">{id} up to {formatNumber(max, 3)} {unitLabel(unit)}</tspan>
  {:else}
    <tspan dx="8" fill="var(--text-muted)">no concentration</tspan>
  {/each}
</text>
<path d="M{left} {bottom}H{right}" />
{#each curves as { values, max }, index (index)}
  <g color="var(--{COLOURS[index]})">
    <polygon points="{left},{bottom} {trace(values, max)} {right},{bottom}" />
    <polyline points={trace(values, max)} />
  </g>
{/each}

<style>
  text {
    font-size: 11.5px;
  }
  .title {
    fill: var(--text);
    font-weight: 600;
  }
  path {
    stroke: var(--border-strong);
  }
  polygon {
    fill: currentColor;
    opacity: 0.12;
  }
  polyline {
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linejoin: round;
  }
</style>
