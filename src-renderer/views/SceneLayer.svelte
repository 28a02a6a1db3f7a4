<!-- Draws a scene's shapes. What can be picked carries its path in `data-path`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { groupBy } from '../../shared/group-by.ts';
  import { pathKey, type Path } from '../../shared/scenario/path.ts';
  import { listOf } from '../../shared/wording.ts';
  import { along, toScreen, type Camera, type Point, type Size } from './camera.ts';
  import { uncrowded, type Label } from './labels.ts';
  import LineLayer from './LineLayer.svelte';
  import type { Marker, Scene } from './scene.ts';

  interface Props {
    scene: Scene;
    camera: Camera;
    size: Size;
    selection?: Path;
    /** Small, and without names. */
    miniature?: boolean;
    /** Drawn over the lines and rings, and under the markers. */
    overLines?: Snippet<[Camera, Size]>;
  }
  const { scene, camera, size, selection, miniature, overLines }: Props = $props();

  /** Each kind stands off its place in its own way, so that those at one place can all be seen and picked. */
  const GLYPHS: Record<Marker['kind'], { shape: string; offset: Point; label: number }> = {
    stations: { shape: 'M0-6A6 6 0 0 1 0 6 6 6 0 0 1 0-6', offset: [0, -17], label: -11 },
    releases: { shape: 'M0-8 7 0 0 8-7 0Z', offset: [0, 19], label: 20 },
    loads: { shape: 'M-5.5-5.5h11v11h-11Z', offset: [14, 17], label: 19 },
    inflows: { shape: 'M-6-7 7 0-6 7Z', offset: [-7, 0], label: 21 },
    outflows: { shape: 'M-7-6H7L0 7Z', offset: [0, 0], label: 20 },
    withdrawals: { shape: 'M-7-6H7L0 7Z', offset: [-14, 17], label: 20 },
  };
  /** A line shorter than this on screen, in pixels, gets no arrow or name. */
  const SHORTEST_NAMED = 70;
  /** More markers of one kind, or more names of reaches, than this would hide the water. */
  const MOST_OF_A_KIND = 40;

  const selected = $derived(selection && pathKey(selection));
  const lines = $derived(
    scene.lines.map((line) => ({
      ...line,
      key: pathKey(line.path),
      middle: along(line.points, 0.5),
      ahead: along(line.points, 0.52),
      span: Math.hypot(line.points[0][0] - line.points.at(-1)![0], line.points[0][1] - line.points.at(-1)![1]),
    })),
  );
  const selectedLine = $derived(lines.find(({ key }) => key === selected));

  const isInView = ({ pixel: [x, y] }: { pixel: Point }): boolean =>
    x > -40 && y > -40 && x < size.width + 40 && y < size.height + 40;
  const inView = $derived(
    scene.markers
      .map((marker) => ({ ...marker, key: pathKey(marker.path), pixel: toScreen(camera, marker.point) }))
      .filter(isInView),
  );
  const crowded = $derived(
    [...groupBy(inView, ({ kind }) => kind)].filter(([, all]) => all.length > MOST_OF_A_KIND).map(([kind]) => kind),
  );
  const markers = $derived(inView.filter(({ kind, key }) => key === selected || !crowded.includes(kind)));
  const named = $derived.by(() => {
    const long = (miniature ? [] : lines)
      .filter((line) => line.role === 'reach' && (line === selectedLine || line.span * camera.scale > SHORTEST_NAMED))
      .map((line) => ({ ...line, pixel: toScreen(camera, line.middle) }))
      .filter(isInView);
    return long.length > MOST_OF_A_KIND ? long.filter(({ key }) => key === selected) : long;
  });

  const labels = $derived.by(() => {
    const all: (Label & { key: string })[] = [
      ...markers.toReversed().map(({ key, name, kind, pixel: [x, y] }) => {
        const { offset, label } = GLYPHS[kind];
        return { key, text: name, at: [x + offset[0], y + offset[1] + label] as const };
      }),
      ...named.map(({ key, name, pixel: [x, y] }) => ({ key, text: name, at: [x, y + 22] as const, muted: true })),
    ];
    return miniature ? [] : uncrowded(all.sort((a, b) => Number(b.key === selected) - Number(a.key === selected)));
  });
</script>

<svg aria-hidden="true">
  {#each scene.rings ?? [] as { radius, role }, index (index)}
    <circle class={role} cx={camera.x} cy={camera.y} r={radius * camera.scale} />
  {/each}
  <LineLayer lines={scene.lines} {camera} {selected} {miniature} />
</svg>
{@render overLines?.(camera, size)}
<svg class="marks" aria-hidden="true">
  {#each named as { key, pixel, middle, ahead, points } (key)}
    {@const degrees = (Math.atan2(middle[1] - ahead[1], ahead[0] - middle[0]) * 180) / Math.PI}
    <path class="arrow" d="M-6-7 7 0-6 7-3 0Z" transform="translate({pixel}) rotate({degrees})" />
    {#each [points[0], points[points.length - 1]] as end, index (index)}
      <circle class="node" r="3.5" transform="translate({toScreen(camera, end)})" />
    {/each}
  {/each}
  {#each markers as { key, kind, pixel } (key)}
    {@const { shape, offset } = GLYPHS[kind]}
    <g class="marker {kind}" data-path={key} transform="translate({pixel}) scale({miniature ? 0.7 : 1})">
      <path class="casing" d="M0 0L{offset}" /><path class="stem" d="M0 0L{offset}" />
      {#if kind !== 'inflows'}<circle r="2" />{/if}
      <g transform="translate({offset})">
        <circle class="halo" class:chosen={key === selected} r="12" />
        <path class="glyph" d={shape} />
      </g>
    </g>
  {/each}
  {#each labels as { text, at, muted }, index (index)}<text class:muted x={at[0]} y={at[1]}>{text}</text>{/each}
</svg>
{#if crowded.length > 0 && !miniature}<p class="note">Zoom in to see the {listOf(crowded, 'and')}</p>{/if}

<style>
  p {
    position: absolute;
    right: 52px;
    bottom: 30px;
    padding: 0 6px;
    border-radius: 8px;
    background: var(--canvas);
    pointer-events: none;
  }
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: visible;
  }
  .marks {
    pointer-events: none;
  }
  .arrow {
    fill: var(--accent);
    stroke: var(--canvas);
    pointer-events: none;
  }
  .node {
    fill: var(--surface);
    stroke: var(--water);
    stroke-width: 2;
    pointer-events: none;
  }
  .water {
    fill: var(--water-soft);
    stroke: var(--water);
    stroke-width: 2;
  }
  .guide {
    fill: none;
    stroke: var(--water);
    stroke-dasharray: 3 4;
  }
  .well {
    fill: var(--canvas);
    stroke: var(--text-muted);
    stroke-width: 2;
  }
  .marker {
    fill: currentColor;
    color: #2378cf;
    cursor: pointer;
    pointer-events: auto;
  }
  .stations {
    color: #12a07a;
  }
  .releases,
  .loads {
    color: #dc4a3d;
  }
  .outflows,
  .withdrawals {
    color: #9466d6;
  }
  .casing {
    stroke: var(--surface);
    stroke-width: 3.5;
    stroke-linecap: round;
  }
  .stem {
    stroke: currentColor;
    stroke-width: 1.5;
  }
  .glyph {
    stroke: var(--surface);
    stroke-width: 1.5;
    stroke-linejoin: round;
  }
  .halo {
    fill: transparent;
  }
  .marker:hover .halo {
    fill: color-mix(in srgb, currentColor 25%, transparent);
  }
  .halo.chosen {
    stroke: var(--selection);
    stroke-width: 2.5;
  }
  text {
    fill: currentColor;
    stroke: var(--canvas);
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
    font-size: 11px;
    font-weight: 500;
    text-anchor: middle;
    pointer-events: none;
  }
  text.muted {
    font-style: italic;
    font-weight: 400;
  }
</style>
