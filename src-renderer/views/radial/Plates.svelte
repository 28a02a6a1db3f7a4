<!-- The plates or the well in section, with the flow at one time. The widest gap of the run fills the height. -->
<script lang="ts">
  import { sampled, type Section } from './section.ts';

  /** In pixels, inside the sketch's SVG. */
  interface Props {
    section: Section;
    time: number;
    xOf: (r: number) => number;
    top: number;
    bottom: number;
  }
  const { section, time, xOf, top, bottom }: Props = $props();
  const PLATE = 7;
  const ARROWS = 7;
  const NARROWEST_WELL = 5;

  const [axis, rim, middle] = $derived([xOf(0), xOf(section.radius), (top + bottom) / 2]);
  const widest = $derived(sampled(section.gap, 0, section.duration, 100).max);
  const halfGap = (at: number): number =>
    ((bottom - top) / 2 - PLATE) * Math.max(0, Math.min(1, section.gap(at) / widest || 0));
  const half = $derived(halfGap(time));
  const arrows = $derived.by(() => {
    const radii = Array.from(
      { length: ARROWS },
      (_, i) => section.inner + ((i + 0.5) / ARROWS) * (section.radius - section.inner),
    );
    const speeds = radii.map((r) => section.velocity(r, time));
    const scale = (0.7 * (rim - axis)) / ARROWS / Math.max(...speeds.map(Math.abs));
    return radii.map((r, i) => ({ x: xOf(r), length: speeds[i] * scale })).filter(({ length }) => Math.abs(length) > 1);
  });
</script>

<rect class="water" x={axis} y={middle - half} width={rim - axis} height={2 * half} />
{#each [-1, 1] as way (way)}
  <path class="start" d="M{axis} {middle + way * halfGap(0)}H{rim}" />
  <path class="plate" d="M{axis} {middle + way * half}H{rim}v{way * PLATE}H{axis}Z" />
{/each}
{#if section.discharge}
  {@const wall = Math.max(axis + NARROWEST_WELL, Math.min(rim, xOf(section.inner)))}
  <path class="well" d="M{axis} {top - 6}H{wall}V{middle + half}H{axis}Z" />
  <path class="casing" d="M{wall} {top - 6}V{middle - half}" />
  <path class="casing screen" d="M{wall} {middle - half}V{middle + half}" />
{/if}
{#each arrows as { x, length }, index (index)}
  {@const barb = -Math.sign(length) * 3}
  <path class="arrow" d="M{x - length / 2} {middle}h{length}m{barb} -3l{-barb} 3l{barb} 3" />
{/each}

<style>
  .water {
    fill: var(--water-soft);
  }
  .well {
    fill: var(--water);
  }
  .plate {
    fill: var(--border-strong);
    stroke: var(--text-muted);
  }
  .start {
    stroke: var(--border-strong);
    stroke-dasharray: 4 3;
  }
  .casing {
    stroke: var(--text);
    stroke-width: 2;
  }
  .screen {
    stroke-dasharray: 3 3;
  }
  .arrow {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
