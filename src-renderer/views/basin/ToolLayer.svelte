<!-- What the lake's tool is about to do. -->
<script lang="ts">
  import { editor } from '../../state/editor.svelte.ts';
  import { formatIn, lengthUnit } from '../../../shared/units/format.ts';
  import { toScreen, type Camera, type Point } from '../camera.ts';
  import { pointedLength } from '../pointed-length.ts';
  import { isDrawing, type LakeGestures } from './gestures.svelte.ts';
  import { lakeTools } from './tools.svelte.ts';

  const { gestures, camera }: { gestures: LakeGestures; camera: Camera } = $props();
  const { pointer, ring, target } = $derived(gestures.preview);
  const { drawn, painter } = $derived(gestures);
  const aim = $derived(
    target ?? (isDrawing(lakeTools.tool) || lakeTools.tool === 'paint' ? pointer?.point : undefined),
  );

  const length = (metres: number): string => formatIn(metres, lengthUnit(metres, editor.units), 3);
  const caption = $derived.by(() => {
    const last = drawn.at(-1);
    if (!aim || lakeTools.tool === 'paint') return '';
    if (last) return length(Math.hypot(aim[0] - last[0], aim[1] - last[1]));
    return aim.map((part) => pointedLength(part, 1 / camera.scale, editor.units)).join(', ');
  });
  const trace = (points: readonly Point[]): string => points.map((point) => toScreen(camera, point)).join(' ');
</script>

<svg class="layer" class:veiled={lakeTools.tool === 'shoreline'} aria-hidden="true">
  {#each [ring ?? [], drawn.length > 0 && aim ? [...drawn, aim] : drawn] as corners, index (index)}
    <polygon class="casing" points={trace(corners)} /><polygon points={trace(corners)} />
  {/each}
  {#each drawn as corner, index (index)}
    <circle class="grip" r={index === 0 ? 5 : 3} transform="translate({toScreen(camera, corner)})" />
  {/each}
  {#if aim}
    {@const r = lakeTools.tool === 'paint' ? painter.radius : target ? 7 : 3}
    <g transform="translate({toScreen(camera, aim)})">
      <circle class="casing" {r} /><circle {r} />
      <text class="pointer-caption" x="12" y="-12">{caption}</text>
    </g>
  {/if}
</svg>

<style>
  svg {
    fill: color-mix(in srgb, var(--accent) 15%, transparent);
    stroke: var(--accent);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .veiled {
    background: color-mix(in srgb, var(--canvas) 70%, transparent);
  }
  .casing {
    fill: none;
    stroke: var(--canvas);
    stroke-width: 4;
  }
  .grip {
    fill: var(--surface);
  }
</style>
