<!-- What a tool is about to do, and the grips of the selected reach. -->
<script lang="ts">
  import { editor } from '../../state/editor.svelte.ts';
  import { formatIn, lengthUnit } from '../../../shared/units/format.ts';
  import { toScreen, type Camera, type Point } from '../camera.ts';
  import { lengthOf } from './courses.ts';
  import type { RiverGestures } from './gestures.svelte.ts';
  import type { RiverMap } from './map.ts';

  const { gestures, map, camera }: { gestures: RiverGestures; map: RiverMap; camera: Camera } = $props();
  /** More bends than this would hide the reach. */
  const MOST_GRIPS = 60;

  const spot = $derived(gestures.preview.spot);
  const drawn = $derived(
    [...gestures.drawn, ...(spot && gestures.drawn.length > 0 ? [spot] : [])].map(({ point }) => point),
  );
  const course = $derived((gestures.tool === 'select' && map.isPlaced && gestures.selectedReach?.course) || []);
  const bends = $derived(course.length > MOST_GRIPS ? [] : course.slice(1, -1));

  const length = (metres: number): string => formatIn(metres, lengthUnit(metres, editor.units), 3);
  const caption = $derived.by(() => {
    if (drawn.length > 1) return length(lengthOf(drawn));
    return spot?.reach ? `${spot.reach.item.id}, ${length(spot.fraction! * spot.reach.length)}` : spot?.node;
  });
  const trace = (points: Point[]): string => points.map((point) => toScreen(camera, point)).join(' ');
</script>

<svg class="layer" aria-hidden="true">
  {#each [drawn, ...(gestures.preview.courses ?? [])] as points, index (index)}<polyline
      points={trace(points)}
    />{/each}
  {#each [...bends, ...gestures.drawn.map(({ point }) => point)] as point, index (index)}
    <circle class="grip" r="3" transform="translate({toScreen(camera, point)})" />
  {/each}
  {#if spot}
    <g transform="translate({toScreen(camera, spot.point)})">
      <circle class="target" r={spot.node !== undefined || spot.reach ? 7 : 3} />
      <text class="pointer-caption" x="12" y="-12">{caption}</text>
    </g>
  {/if}
</svg>

<style>
  polyline {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2.5;
    stroke-dasharray: 6 5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .grip {
    fill: var(--surface);
    stroke: var(--selection);
    stroke-width: 1.5;
  }
  .target {
    fill: color-mix(in srgb, var(--accent) 25%, transparent);
    stroke: var(--accent);
    stroke-width: 2;
  }
</style>
