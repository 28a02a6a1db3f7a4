<!-- One slice of the exact solution and of each scheme's, on one scale. Red is below zero, or too low. -->
<script lang="ts">
  import { interpolateBlues, interpolateReds } from 'd3-scale-chromatic';
  import { cellWidths } from '../../../shared/lab/grid-cases.ts';
  import type { GridTrial } from '../../../shared/lab/grid-trial.ts';
  import { formatNumber } from '../../../shared/units/format.ts';
  import { AXIS_NAMES, pixelEdges, sliceOf, type Slice } from './slices.ts';

  interface Props {
    shown: { label: string; trial: GridTrial }[];
    plane: number[];
    node: number[];
    /** Shows each scheme less the exact solution. */
    errors: boolean;
  }
  const { shown, plane, node, errors }: Props = $props();
  const { axes, exact } = $derived(shown[0].trial);
  const fields = $derived([
    ...(errors ? [] : [{ label: 'Exact', values: exact }]),
    ...shown.map(({ label, trial: { computed } }) => ({
      label,
      values: errors ? computed.map((value, at) => value - exact[at]) : computed,
    })),
  ]);
  const largest = (values: Float32Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const top = $derived(errors ? Math.max(1e-6, ...fields.map(({ values }) => largest(values))) : largest(exact));
  const slices = $derived(fields.map(({ label, values }) => ({ label, ...sliceOf(axes, values, plane, node) })));

  /** By the square root, so that ripples of a few per cent show. */
  function colour(fraction: number): string {
    const depth = Math.sqrt(Math.min(1, Math.abs(fraction)));
    return depth < 0.01 ? '#fafbfd' : (fraction < 0 ? interpolateReds : interpolateBlues)(depth);
  }
  const RAMP = Array.from({ length: 21 }, (_, stop) => colour(((stop - 10) * Math.abs(stop - 10)) / 100)).join();
  const TICKS = [-1, -0.25, 0, 0.25, 1];

  const PIXELS_IN_LEAST_CELL = 4;

  const paint =
    ({ across, up, values }: Slice) =>
    (canvas: HTMLCanvasElement) => {
      const scale = PIXELS_IN_LEAST_CELL / Math.min(...cellWidths(across), ...cellWidths(up));
      const [xs, ys] = [pixelEdges(across, scale), pixelEdges(up, scale)];
      Object.assign(canvas, { width: xs.at(-1), height: ys.at(-1) });
      const context = canvas.getContext('2d')!;
      values.forEach((value, at) => {
        const [i, j] = [at % across.length, Math.floor(at / across.length)];
        context.fillStyle = colour(value / top);
        context.fillRect(xs[i], ys[j], xs[i + 1] - xs[i], ys[j + 1] - ys[j]);
      });
    };
  const figure = (value: number): string => formatNumber(Math.abs(value) < 1e-4 * top ? 0 : value, 3);
  const span = (values: Float32Array): string => `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`;
  const extent = (axis: number): string => `${AXIS_NAMES[axis]} from ${axes[axis][0]} to ${axes[axis].at(-1)} m`;
  const aspect = $derived(axes[plane[0]].length / axes[plane[1]].length);
</script>

<div class="legend row">
  <p class="note">Across: {extent(plane[0])}. Up: {extent(plane[1])}.</p>
  <span class="spacer"></span>
  <span class="note">{errors ? 'Computed less exact' : 'Concentration'}</span>
  <div class="scale">
    <div style:background="linear-gradient(90deg, {RAMP})"></div>
    {#each TICKS as tick (tick)}<span class="note">{formatNumber(tick * top, 2)}</span>{/each}
  </div>
</div>
<div class="maps" style:--least="{aspect > 2 ? 420 : 210}px">
  {#each slices as slice (slice.label)}
    <figure>
      <div role="img" aria-label="{slice.label}: {span(slice.values)}"><canvas {@attach paint(slice)}></canvas></div>
      <figcaption><b class="truncate">{slice.label}</b><span class="note">{span(slice.values)}</span></figcaption>
    </figure>
  {/each}
</div>

<style>
  .legend {
    flex: none;
    padding: 4px 16px 8px;
  }
  .scale {
    display: grid;
    flex: none;
    grid-template-columns: repeat(5, 52px);
    text-align: center;
  }
  .scale div {
    grid-column: 1 / -1;
    height: 8px;
    margin: 0 26px 2px;
    border-radius: 2px;
  }
  .maps {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(var(--least), 1fr));
    gap: 14px;
    padding: 0 16px 10px;
  }
  figure {
    min-width: 0;
    margin: 0;
  }
  canvas {
    display: block;
    width: 100%;
    border: 1px solid var(--border-strong);
    border-radius: 3px;
    image-rendering: pixelated;
    transform: scaleY(-1);
  }
  figcaption {
    display: grid;
    padding-top: 4px;
  }
  b {
    font-weight: 500;
  }
</style>
