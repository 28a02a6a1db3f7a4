<!-- A reach's cross-section halfway down, with the water that it carries at time 0. -->
<script lang="ts">
  import type { Path } from '../../../shared/scenario/path.ts';
  import { DIMENSIONS, type Dimension } from '../../../shared/units/dimensions.ts';
  import { inUnit } from '../../../shared/units/quantity.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { formatIn, formatLength, formatNumber, timeUnit, unitLabel } from '../../../shared/units/format.ts';
  import { metres } from '../scene.ts';
  import { lengthOf } from './courses.ts';
  import { stretchReach } from './edits/draw.ts';
  import { riverMap } from './map.ts';
  import { waterIn } from './water.ts';

  const { path }: { path: Path } = $props();
  const [CENTRE, SURFACE, WIDEST, DEEPEST, FREEBOARD] = [140, 24, 200, 40, 9];
  /** A drawn length within this fraction of the given one agrees with it. */
  const AGREES = 0.02;

  const body = $derived(path.slice(0, -2));
  const found = $derived(waterIn(path));

  function shown(value: number, dimension: Dimension): string {
    const unit = dimension[editor.units];
    return `${formatNumber(inUnit(value, dimension, unit), 3)} ${unitLabel(unit)}`;
  }

  const shape = $derived.by(() => {
    if (!found || !(found.water.depth > 1e-4)) return undefined;
    const { width, area } = found.water;
    const bed = found.reach.hydraulics.type === 'manning' ? found.reach.hydraulics.width : width;
    const depth = (2 * area) / (width + bed);
    const across = Math.min(WIDEST / width, DEEPEST / depth);
    const height = Math.max(depth * across, 0.7 * DEEPEST);
    const [top, bottom] = [(width * across) / 2, (bed * across) / 2];
    const bank = top + Math.min(24, ((top - bottom) * FREEBOARD) / height);
    const [floor, land] = [SURFACE + height, SURFACE - FREEBOARD];
    const channel = `L${-top} ${SURFACE}L${-bottom} ${floor}H${bottom}L${top} ${SURFACE}`;
    return {
      depth,
      middle: SURFACE + height / 2 + 4,
      stretch: height / (depth * across),
      water: `M${-top} ${SURFACE}${channel}Z`,
      ground: `M${-CENTRE} ${land}H${-bank}${channel}L${bank} ${land}H${CENTRE}V76H${-CENTRE}Z`,
    };
  });

  const drawnLength = $derived.by(() => {
    const { reaches, isPlaced } = riverMap(editor.document, body);
    const reach = reaches.find((candidate) => candidate.path.at(-1) === path.at(-1));
    const drawn = reach && isPlaced ? lengthOf(reach.course) : 0;
    return drawn > 0 && Math.abs(drawn / metres(reach?.item.length) - 1) > AGREES ? drawn : undefined;
  });
</script>

<figure aria-label="Cross-section">
  {#if found && shape}
    {@const { water, reach } = found}
    {@const travel = reach.length / water.speed}
    <svg
      viewBox="{-CENTRE} 0 {2 * CENTRE} 76"
      role="img"
      aria-label="Sketch, {shown(shape.depth, DIMENSIONS.length)} deep"
    >
      <path class="ground" d={shape.ground} /><path class="water" d={shape.water} />
      <text y={SURFACE - 7}>{shown(water.width, DIMENSIONS.length)} wide</text>
      <text y={shape.middle}>{shown(shape.depth, DIMENSIONS.length)} deep</text>
    </svg>
    <dl>
      <div>
        <dt>Flow</dt>
        <dd>{shown(water.flow, DIMENSIONS.flow)}</dd>
      </div>
      <div>
        <dt>Velocity</dt>
        <dd>{shown(water.speed, DIMENSIONS.velocity)}</dd>
      </div>
      <div>
        <dt>Mean depth</dt>
        <dd>{shown(water.depth, DIMENSIONS.length)}</dd>
      </div>
      <div>
        <dt>Travel</dt>
        <dd>{water.speed > 0 ? formatIn(travel, timeUnit(travel), 3) : '–'}</dd>
      </div>
    </dl>
    <figcaption class="note">
      Mid-reach at time 0.{shape.stretch > 1.05 ? ` Depth drawn ×${formatNumber(shape.stretch, 2)}.` : ''}
    </figcaption>
  {:else}
    <p class="empty note">{found ? 'Dry at time 0.' : 'The cross-section shows once the problems are fixed.'}</p>
  {/if}
</figure>
{#if drawnLength}
  <div class="row note">
    <span class="spacer">Drawn {formatLength(drawnLength, editor.units)} long.</span>
    <button class="button" onclick={() => editor.apply(stretchReach(editor.document, body, path, drawnLength))}>
      Use the drawn length
    </button>
  </div>
{/if}

<style>
  figure {
    display: flex;
    flex-direction: column;
    height: 140px;
    margin: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  svg {
    height: 76px;
  }
  .ground {
    fill: var(--surface-hover);
    stroke: var(--border-strong);
  }
  .water {
    fill: var(--water-soft);
    stroke: var(--water);
    stroke-linejoin: round;
  }
  text {
    fill: currentColor;
    font-size: 11px;
    text-anchor: middle;
  }
  dl {
    display: flex;
    justify-content: space-between;
    margin: 5px 8px 2px;
    font-size: 12px;
    white-space: nowrap;
  }
  dt {
    color: var(--text-muted);
    font-size: 11px;
  }
  dd {
    margin: 0;
    font-weight: 600;
  }
  figcaption {
    padding: 0 8px;
  }
  .row {
    --control-height: 24px;
  }
</style>
