<!-- Beside the lake: the brush while it is in hand, else the cell size, and the strength of the currents. -->
<script lang="ts">
  import type { Outcome } from '../../../shared/problems.ts';
  import type { Path } from '../../../shared/scenario/path.ts';
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { inUnit } from '../../../shared/units/quantity.ts';
  import { counted } from '../../../shared/wording.ts';
  import CellSizeInput from '../../forms/basin/CellSizeInput.svelte';
  import QuantityInput from '../../forms/QuantityInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { valueOf } from '../../units/entry.ts';
  import { formatNumber } from '../../../shared/units/format.ts';
  import type { Currents } from './currents-worker.ts';
  import { BRUSH_RADII, type Painter } from './painter.svelte.ts';
  import { waterOf } from './shape.ts';
  import { lakeTools } from './tools.svelte.ts';

  const { body, painter, currents }: { body: Path; painter: Painter; currents?: Outcome<Currents> } = $props();
  const id = $props.id();
  const water = $derived(waterOf(editor.document, body));

  const currentsNote = $derived.by(() => {
    if (!currents) return 'Solving…';
    if (!currents.ok) return currents.problems[0].message;
    const [{ fastest }, unit] = [currents.value, DIMENSIONS.velocity[editor.units]];
    return fastest > 0
      ? `Up to ${formatNumber(inUnit(fastest, DIMENSIONS.velocity, unit), 3)} ${unit}`
      : 'The water is still.';
  });
  const brushNote = $derived.by(() => {
    if (!painter.canvas) return 'Mend the problems to paint.';
    if (!painter.isAllowed) return 'It must not be negative.';
    return painter.isDepth && valueOf(painter.value, DIMENSIONS.length) > 0 ? 'Paint 0 for land.' : '';
  });
</script>

<div class="card" role="group" aria-label="Lake settings">
  {#if lakeTools.tool === 'paint'}
    <label for="{id}-value">{painter.map.label}</label>
    <QuantityInput
      id="{id}-value"
      label="{painter.map.label} to paint"
      required
      invalid={!painter.isAllowed}
      dimension={painter.map.dimension}
      value={painter.value}
      onchange={(to) => (painter.value = to)}
    />
    <p class="note">{brushNote}</p>
    <label for="{id}-size">Brush size</label>
    <input
      id="{id}-size"
      type="range"
      min={BRUSH_RADII.least}
      max={BRUSH_RADII.most}
      bind:value={() => painter.radius, (to) => (painter.radius = to)}
    />
  {:else}
    <label for="{id}-cell">Cell size</label>
    <CellSizeInput id="{id}-cell" label="Cell size" {body} />
    {#if water}<p class="note">{counted(water.wetCells)} wet cells</p>{/if}
  {/if}
  <label class="row currents">
    <input type="checkbox" aria-keyshortcuts="C" bind:checked={lakeTools.showsCurrents} />
    Currents<span class="spacer"></span><kbd class="note" aria-hidden="true">C</kbd>
  </label>
  {#if lakeTools.showsCurrents}<p class="note" role="status">{currentsNote}</p>{/if}
</div>

<style>
  .card {
    --control-height: 24px;
    position: absolute;
    top: 50px;
    left: 8px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    width: 124px;
    padding: 6px 8px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    font-size: 12px;
  }
  label {
    font-weight: 500;
  }
  input {
    margin: 0;
  }
  .currents {
    gap: 6px;
    margin-top: 2px;
    padding-top: 5px;
    border-top: 1px solid var(--border);
  }
  kbd {
    font: 600 9px var(--font);
  }
</style>
