<script lang="ts">
  import { formatNumber } from '../../shared/units/format.ts';
  import type { ColourScale } from './colour-scales.ts';

  /** `unitSize` is that of the unit on show, in the scale's own. */
  const { title, scale, unitSize = 1 }: { title: string; scale: ColourScale; unitSize?: number } = $props();
  const ticks = $derived(
    [0, 0.5, 1].map((fraction) => {
      const value = scale.min + fraction * (scale.max - scale.min);
      const digits =
        3 + Math.max(0, Math.min(4, Math.floor(Math.log10(Math.abs(scale.max) / (scale.max - scale.min))) || 0));
      return formatNumber(Math.abs(value) < 1e-6 * Math.abs(scale.max) ? 0 : value / unitSize, digits);
    }),
  );
</script>

<figure aria-label="Legend">
  <figcaption>{title}</figcaption>
  <div class="ramp" style:background="linear-gradient(90deg, {scale.ramp.map((colour) => `rgb(${colour})`)})"></div>
  <div class="ticks note">
    {#each ticks as tick, index (index)}<span>{tick}</span>{/each}
  </div>
</figure>

<style>
  figure {
    position: absolute;
    top: 10px;
    right: 10px;
    min-width: 168px;
    max-width: 260px;
    margin: 0;
    padding: 7px 10px 5px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: 11.5px;
    font-weight: 500;
    pointer-events: none;
  }
  .ramp {
    height: 8px;
    margin: 5px 0 2px;
    border-radius: 2px;
  }
  .ticks {
    display: flex;
    justify-content: space-between;
    font-size: 11px;
  }
  /* Below the tools, where there is no room beside them. */
  @container (width < 690px) {
    figure {
      top: 50px;
    }
  }
</style>
