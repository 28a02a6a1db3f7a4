<!-- A radial model from its axis to its rim: the starting profile over the plates, with the places. -->
<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import type { Path } from '../../../shared/scenario/path.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { formatNumber, lengthUnit } from '../../../shared/units/format.ts';
  import type { Drag, Pointer } from '../gestures.ts';
  import { markersOf, metres, type Scene } from '../scene.ts';
  import SceneLayer from '../SceneLayer.svelte';
  import type { RadialGestures } from './gestures.svelte.ts';
  import Plates from './Plates.svelte';
  import ProfileCurves from './ProfileCurves.svelte';
  import type { Section } from './section.ts';

  interface Props {
    body: Path;
    section: Section;
    time: number;
    gestures: RadialGestures;
    onkeydown: (event: KeyboardEvent) => void;
  }
  const { body, section, time, gestures, onkeydown }: Props = $props();
  const MARGIN = { left: 16, right: 24, top: 26, bottom: 24 };
  const LABEL_WIDTH = 48;
  const DRAG_THRESHOLD = 4;
  const IN_PIXELS = { scale: 1, x: 0, y: 0 };

  let surface: HTMLElement;
  let press: { x: number; drag?: Drag; dragged: boolean } | undefined;
  const size = $state({ width: 0, height: 0 });
  const pixel = $derived(section.radius / (size.width - MARGIN.left - MARGIN.right));
  const xOf = (r: number): number => MARGIN.left + r / pixel;
  const floor = $derived(size.height - MARGIN.bottom);
  const divide = $derived(MARGIN.top + 0.36 * (floor - MARGIN.top));
  const plates = $derived({ top: divide + 14, bottom: floor - 8 });
  const unit = $derived(lengthUnit(section.radius, editor.units));

  const places: Scene = $derived({
    bounds: { left: 0, bottom: -size.height, right: size.width, top: 0 },
    toScale: false,
    lines: [],
    markers: markersOf(editor.document, body, ({ r }) => [xOf(metres(r)), -(plates.top + plates.bottom) / 2]),
  });

  function pointerOf({ clientX, target }: PointerEvent): Pointer {
    const key = (target as Element).closest('[data-path]')?.getAttribute('data-path');
    const r = (clientX - surface.getBoundingClientRect().left - MARGIN.left) * pixel;
    return { point: [Math.max(0, r), 0], pixel, path: key ? (JSON.parse(key) as Path) : undefined };
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button === 0) press = { x: event.clientX, drag: gestures.grab(pointerOf(event)), dragged: false };
  }

  function onpointermove(event: PointerEvent): void {
    if (!press?.drag || event.buttons === 0) return gestures.hover(pointerOf(event));
    press.dragged ||= Math.abs(event.clientX - press.x) >= DRAG_THRESHOLD;
    if (!press.dragged) return;
    surface.setPointerCapture(event.pointerId);
    press.drag.move(pointerOf(event));
  }

  function onpointerup(event: PointerEvent): void {
    const pointer = pointerOf(event);
    if (press?.dragged) press.drag?.drop(pointer);
    else if (press && !gestures.click(pointer)) editor.select(pointer.path ?? partAt(event.offsetY));
    press = undefined;
  }

  const partAt = (y: number): Path => (y < divide ? ['constituents', 0] : [...body, 'flow']);
</script>

<!-- The application role takes focus and keys, which these two rules do not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="sketch"
  role="application"
  tabindex="0"
  aria-label="Section from the axis to the rim. Its elements are also in the outline."
  style:cursor={gestures.cursor}
  bind:this={surface}
  bind:clientWidth={size.width}
  bind:clientHeight={size.height}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointerleave={() => gestures.hover()}
  {onkeydown}
>
  {#if pixel > 0 && plates.bottom - plates.top > 16}
    <svg class="layer" aria-hidden="true">
      <ProfileCurves {section} {xOf} top={MARGIN.top} bottom={divide} />
      <Plates {section} {time} {xOf} {...plates} />
      <path class="axis" d="M{MARGIN.left} {MARGIN.top}V{floor}" />
      <path class="ruler" d="M{MARGIN.left} {floor}H{xOf(section.radius)}" />
      {#each scaleLinear([0, section.radius / unit.size], [0, 1]).ticks(size.width / 80) as tick, index (index)}
        <path class="ruler" d="M{xOf(tick * unit.size)} {floor}v4" />
        {#if !(Math.abs(xOf(tick * unit.size) - xOf(metres(gestures.target))) < LABEL_WIDTH)}<text
            x={xOf(tick * unit.size)}
            y={floor + 16}
          >
            {formatNumber(tick)}
            {index > 0 ? unit.unit : ''}
          </text>{/if}
      {/each}
      {#if gestures.target !== undefined}
        {@const r = metres(gestures.target)}
        <path class="target" d="M{xOf(r)} {MARGIN.top}V{floor}" />
        <text class="target" x={xOf(r)} y={floor + 16}>{formatNumber(r / unit.size)} {unit.unit}</text>
      {/if}
    </svg>
    <SceneLayer scene={places} camera={IN_PIXELS} {size} selection={editor.selection} />
  {:else if !(section.radius > 0)}
    <p class="empty">Give a radius to see the section.</p>
  {/if}
</div>

<style>
  .sketch {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    overflow: clip;
    touch-action: none;
    user-select: none;
  }
  path {
    stroke: var(--text-muted);
  }
  .axis {
    stroke-dasharray: 10 3 2 3;
  }
  .ruler {
    stroke: var(--border-strong);
  }
  path.target {
    stroke: var(--accent);
    stroke-width: 2;
  }
  text {
    fill: var(--text-muted);
    font-size: 11px;
    text-anchor: middle;
  }
  text.target {
    fill: var(--accent);
    font-weight: 600;
  }
</style>
