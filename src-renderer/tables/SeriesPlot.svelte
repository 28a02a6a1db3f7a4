<!-- A series as the model reads it: held before its first row and after its last. -->
<script lang="ts">
  import { formatNumber, unitLabel } from '../../shared/units/format.ts';
  import { boundsOf, type Point } from '../views/camera.ts';

  interface Props {
    label: string;
    points: Point[];
    stepped: boolean;
    /** The end of the run, in the unit of time. */
    until: number;
    units: string[];
  }
  const { label, points, stepped, until, units }: Props = $props();
  const [LEFT, RIGHT, TOP, BOTTOM] = [44, 8, 8, 18];
  const MOST_DOTS = 60;

  let width = $state(0);
  let height = $state(0);
  const { left, right, bottom, top } = $derived(boundsOf([[0, 0], [until || 0, 0], ...points]));
  const pixel = ([time, value]: Point): Point => [
    LEFT + ((time - left) / (right - left || 1)) * (width - LEFT - RIGHT),
    height - BOTTOM - ((value - bottom) / (top - bottom || 1)) * (height - TOP - BOTTOM),
  ];
  const trace = $derived.by(() => {
    if (points.length === 0) return '';
    const held: Point[] = [[left, points[0][1]], ...points, [right, points.at(-1)![1]]];
    return held
      .map(pixel)
      .map(([x, y], index) => (index === 0 ? `M${x} ${y}` : stepped ? `H${x}V${y}` : `L${x} ${y}`))
      .join('');
  });
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <svg role="img" aria-label="Plot of {label}, up to {formatNumber(top)} {unitLabel(units[1])}">
    {#if width > 0}
      {#each [bottom, (bottom + top) / 2, top] as value, index (index)}
        {@const y = pixel([0, value])[1]}
        <path class="rule" d="M{LEFT} {y}H{width - RIGHT}" />
        <text x={LEFT - 5} y={y + 3.5} text-anchor="end">{formatNumber(value, 3)}</text>
      {/each}
      <text x={LEFT} y={height - 4}>{formatNumber(left)}</text>
      <text x={width - RIGHT} y={height - 4} text-anchor="end">{formatNumber(right)} {units[0]}</text>
      <path class="trace" d={trace} />
      {#each points.length > MOST_DOTS ? [] : points as point, index (index)}
        <circle r="2.5" transform="translate({pixel(point)})" />
      {/each}
    {/if}
  </svg>
</div>

<style>
  div {
    position: relative;
    min-height: 96px;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: var(--accent);
  }
  .rule {
    stroke: var(--border);
  }
  .trace {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.75;
    stroke-linejoin: round;
  }
  text {
    fill: var(--text-muted);
    font-size: 10.5px;
  }
</style>
