<!-- The shoreline and islands with their grips, and the grid's edges. -->
<script lang="ts">
  import type { Point } from '../../../shared/scenario/basin-values.ts';
  import { samePath, startsWith, type Path } from '../../../shared/scenario/path.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { toScreen, worldTransform, type Camera, type Size } from '../camera.ts';
  import { edgeType } from './fit-grid.ts';
  import type { LakeGestures } from './gestures.svelte.ts';
  import { edgesOf } from './grips.ts';
  import { gridOf, type Polygon } from './shape.ts';
  import { lakeTools } from './tools.svelte.ts';

  const { body, gestures, camera, size }: { body: Path; gestures: LakeGestures; camera: Camera; size: Size } = $props();
  /** More in view than this would hide the shore. */
  const MOST_GRIPS = 150;
  const EDGE_NAMES = { wall: 'Wall', open: 'Open', fixed: 'Fixed concentration' };
  const LABEL_OFFSETS = { south: [0, 14], north: [0, -6], west: [-6, 0], east: [14, 0] };

  const grid = $derived(gridOf(editor.document, body));
  const setsEdges = $derived(lakeTools.tool === 'edge' || samePath(editor.selection, [...body, 'edges']));
  const edges = $derived(
    (grid ? edgesOf(grid) : [])
      .map((edge) => ({ ...edge, type: edgeType(editor.document, body, edge.side) }))
      .filter(({ type }) => setsEdges || type !== 'wall' || samePath(editor.selection, [...body, 'grid'])),
  );

  function isChosen({ path }: Polygon): boolean {
    if (gestures.picked) return samePath(path, gestures.picked.polygon.path);
    return editor.selection.length > body.length && startsWith(path, editor.selection);
  }

  const grips = $derived(
    (lakeTools.tool === 'select' ? gestures.polygons : [])
      .filter((polygon) => isChosen(polygon) || polygon === gestures.preview.grip?.polygon)
      .flatMap(({ corners }) => corners.map((corner) => toScreen(camera, corner)))
      .filter(([x, y]) => x > 0 && y > 0 && x < size.width && y < size.height),
  );

  function labelPlace([[x0, y0], [x1, y1]]: Point[], [dx, dy]: number[]): string {
    const [x, y] = toScreen(camera, [(x0 + x1) / 2, (y0 + y1) / 2]);
    return `translate(${x + dx} ${y + dy}) rotate(${dx === 0 ? 0 : -90})`;
  }
</script>

<svg class="layer" aria-hidden="true">
  <g transform={worldTransform(camera)}>
    {#each gestures.polygons as polygon, index (index)}
      {#if polygon.role !== 'area'}
        <polygon class={polygon.role} class:chosen={isChosen(polygon)} points={polygon.corners.join(' ')} />
      {/if}
    {/each}
  </g>
  {#each edges as { side, type, ends } (side)}
    {@const points = ends.map((end) => toScreen(camera, end)).join(' ')}
    {#if side === gestures.preview.edge?.side}<polyline class="hovered" {points} />{/if}
    <polyline class={type} data-edge={side} {points} />
    <text class={type} transform={labelPlace(ends, LABEL_OFFSETS[side])}>{EDGE_NAMES[type]}</text>
  {/each}
  {#each grips.length > MOST_GRIPS ? [] : grips as [cx, cy], index (index)}<circle {cx} {cy} r="3" />{/each}
  {#each [gestures.preview.grip, gestures.picked] as grip, isPicked (isPicked)}
    {#if grip?.isCorner}
      {@const [cx, cy] = toScreen(camera, grip.polygon.corners[grip.index])}
      <circle class:picked={isPicked} {cx} {cy} r="5" />
    {/if}
  {/each}
</svg>

<style>
  polygon {
    fill: none;
    stroke: var(--text-muted);
    stroke-width: 1.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .chosen {
    stroke: var(--selection);
  }
  polyline {
    stroke: var(--success);
    stroke-width: 3;
  }
  polyline.open {
    stroke-dasharray: 8 5;
  }
  polyline.wall {
    stroke: var(--text-muted);
    stroke-width: 2;
  }
  .hovered {
    stroke: color-mix(in srgb, var(--accent) 35%, transparent);
    stroke-width: 12;
  }
  text {
    fill: var(--success);
    stroke: var(--canvas);
    stroke-width: 3;
    paint-order: stroke;
    font-size: 11px;
    font-weight: 600;
    text-anchor: middle;
  }
  text.wall {
    fill: var(--text-muted);
  }
  circle {
    fill: var(--surface);
    stroke: var(--selection);
    stroke-width: 1.5;
  }
  .picked {
    fill: var(--selection);
  }
</style>
