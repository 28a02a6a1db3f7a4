<script lang="ts">
  import { preferences } from '../../state/preferences.svelte.ts';
  import { COLOUR_BAR, drawColourBar } from '../colour-bar.ts';
  import { endLabels, type ColourRange } from '../colour-range.ts';
  import { lookOf, prepared } from '../look.ts';
  import { ARROW_LENGTH } from './arrows.ts';
  import type { MapModel } from './map-model.svelte.ts';

  const { map, range }: { map: MapModel; range: ColourRange } = $props();
  const scale = $derived(range.log ? 'Logarithmic' : 'Linear');
</script>

<figure aria-label="Legend" style:width="{COLOUR_BAR.width}px">
  <figcaption>{map.caption}</figcaption>
  <div role="img" aria-label="{scale} colours from {endLabels(range).join(' to ')}">
    <canvas {@attach (canvas) => drawColourBar(prepared(canvas, COLOUR_BAR), range, lookOf(preferences.dark))}></canvas>
  </div>
  {#if map.arrow}
    <p class="note row">
      <svg width={ARROW_LENGTH} height="8" aria-hidden="true"><path d="M0 4H{ARROW_LENGTH}m-4-3 4 3-4 3" /></svg>
      Current of {map.arrow.speed}
      {map.arrow.unit}
    </p>
  {/if}
</figure>

<style>
  figure {
    position: absolute;
    top: 8px;
    right: 10px;
    box-sizing: content-box;
    margin: 0;
    padding: 5px 9px 3px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: 11.5px;
    font-weight: 500;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  canvas {
    display: block;
    width: 100%;
    margin-top: 4px;
  }
  path {
    fill: none;
    stroke: currentColor;
  }
  p {
    font-weight: 400;
  }
  /* Below the tools, where there is no room beside them. */
  @container (width < 690px) {
    figure {
      top: 50px;
    }
  }
</style>
