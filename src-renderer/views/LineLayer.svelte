<!-- A scene's lines, inside its SVG. Those that look alike are one path, which keeps a large network smooth. -->
<script lang="ts">
  import { groupBy } from '../../shared/group-by.ts';
  import { pathKey } from '../../shared/scenario/path.ts';
  import { worldTransform, type Camera } from './camera.ts';
  import type { Line } from './scene.ts';

  interface Props {
    lines: Line[];
    camera: Camera;
    selected?: string;
    miniature?: boolean;
  }
  const { lines, camera, selected, miniature }: Props = $props();
  const SETTLE_MS = 120;
  const MOST_LIVE_GRIPS = 100;

  const traced = $derived(
    lines.map(({ path, points, role, width }) => ({
      key: pathKey(path),
      d: `M${points.join(' ')}`,
      role,
      width: Math.round(2 * width) / 2,
    })),
  );
  const merged = $derived(
    [...groupBy(traced, ({ role, width }) => role + width).values()].map((alike) => ({
      ...alike[0],
      d: alike.map(({ d }) => d).join(''),
    })),
  );
  const chosen = $derived(traced.find(({ key }) => key === selected));

  /** The unseen grips that take clicks are costly to move, so in a large network they wait for the camera to rest. */
  let rested = $state.raw<Camera>();
  $effect(() => {
    const now = camera;
    const timer = setTimeout(() => (rested = now), SETTLE_MS);
    return () => clearTimeout(timer);
  });
</script>

<g transform={worldTransform(camera)}>
  {#if chosen}<path class="line chosen" d={chosen.d} stroke-width={chosen.width + 6} />{/if}
  {#each merged as { d, width, role }, index (index)}<path
      class="line {role}"
      {d}
      stroke-width={miniature ? width * 0.7 : width}
    />{/each}
</g>
{#if !miniature}
  <g transform={worldTransform(lines.length > MOST_LIVE_GRIPS && rested ? rested : camera)}>
    {#each traced as { key, d } (key)}<path class="line grip" {d} data-path={key} />{/each}
  </g>
{/if}

<style>
  .line {
    fill: none;
    stroke: var(--water);
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .area {
    stroke: var(--text);
    stroke-dasharray: 4 4;
  }
  .grip {
    stroke: transparent;
    visibility: hidden;
    pointer-events: stroke;
    stroke-width: 14;
    cursor: pointer;
  }
  .grip:hover {
    visibility: visible;
    stroke: color-mix(in srgb, var(--water) 30%, transparent);
  }
  .line.chosen {
    stroke: var(--selection);
    pointer-events: none;
  }
</style>
