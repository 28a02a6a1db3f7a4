<!-- Curves or a heat map. A dragged box or the wheel zooms, and Shift with a drag pans. -->
<script lang="ts">
  import { Chart, type ChartOptions } from 'chart.js';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { preferences } from '../state/preferences.svelte.ts';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import type { Point } from '../views/camera.ts';
  import { datasetsOf, optionsOf, xText, type ChartView } from './chart-options.ts';
  import { surfaceColumn, surfacePlugin } from './chart-plugins.ts';
  import { describePlot } from './describe-plot.ts';
  import { LIGHT, lookOf, type Look } from './look.ts';
  import { exportPicture, PICTURE_RATIO } from './picture.ts';
  import { bandAt, type Plot, type Surface } from './plot.ts';
  import Readout from './Readout.svelte';

  interface Props {
    plot: Plot;
    log?: boolean;
    /** An x to mark with a line. */
    cursor?: number;
    /** A click that was not a drag. */
    onpick?: (x: number) => void;
  }
  const { plot, log = false, cursor, onpick }: Props = $props();
  const PICTURE = { width: 900, height: 420 };
  const DRAG_THRESHOLD = 6;

  let chart: Chart<'line'> | undefined;
  let frame = $state.raw<{ left: number; top: number; width: number; height: number; min: number; max: number }>();
  let pointer = $state.raw<Point>();
  let pressed: Point | undefined;
  const size = $state({ width: 0, height: 0 });
  const hidden = new SvelteSet<string>();
  /** A zoom holds for as long as the axes mean the same. */
  const axes = $derived(JSON.stringify([plot.x, plot.y.title, log]));
  let zoomed = $state.raw<{ axes: string; spans: ChartView['zoom'] }>();
  const zoom = $derived(zoomed?.axes === axes ? zoomed.spans : undefined);
  const view = $derived({ look: lookOf(preferences.dark), log, dates: resultsView.dates, hidden, zoom });

  /** As on screen, but light and at a size for a page. */
  export function exportPng(heading: string): Promise<void> {
    return exportPicture(plot.title, heading, PICTURE, (context) => {
      const light = { ...view, look: LIGHT };
      const canvas = Object.assign(document.createElement('canvas'), PICTURE);
      const copy = new Chart<'line'>(canvas, {
        type: 'line',
        data: { datasets: datasetsOf(plot, light) },
        options: { ...optionsOf(plot, light), responsive: false, devicePixelRatio: PICTURE_RATIO },
        plugins: [surfacePlugin(() => ({ surface: plot.surface, look: LIGHT }))],
      });
      context.drawImage(canvas, 0, 0, PICTURE.width, PICTURE.height);
      copy.destroy();
    });
  }

  function keepZoom({ chart: { scales } }: { chart: Chart }): void {
    const [x, y] = [scales.x, scales.y].map(({ min, max }) => ({ min, max }));
    zoomed = { axes, spans: { x, y } };
  }

  function interactive(options: ChartOptions<'line'>): ChartOptions<'line'> {
    const { x, y, surface } = plot;
    const drag = { enabled: true, threshold: DRAG_THRESHOLD, backgroundColor: 'rgb(86 150 233 / 0.25)' };
    options.plugins!.zoom = {
      limits: {
        x: { min: x.min, max: x.max, minRange: (x.max - x.min) * 1e-6 },
        y: surface ? { min: y.suggestedMin, max: y.suggestedMax } : {},
      },
      zoom: { mode: 'xy', scaleMode: 'xy', drag, wheel: { enabled: true }, onZoom: keepZoom },
      pan: { enabled: true, modifierKey: 'shift', onPan: keepZoom },
    };
    options.plugins!.legend!.onClick = (_, { text }) => hidden.delete(text) || hidden.add(text);
    return options;
  }

  function draw(canvas: HTMLCanvasElement): () => void {
    let drawn: { surface?: Surface; look: Look } = { look: LIGHT };
    const made = new Chart<'line'>(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: { maintainAspectRatio: false },
      plugins: [
        surfacePlugin(() => drawn),
        {
          id: 'frame',
          afterUpdate({ chartArea: { left, top, width, height }, scales: { x } }) {
            if (x) untrack(() => (frame = { left, top, width, height, min: x.min, max: x.max }));
          },
        },
      ],
    });
    chart = made;
    $effect(() => {
      drawn = { surface: plot.surface, look: view.look };
      made.data.datasets = datasetsOf(plot, view);
      made.options = interactive(optionsOf(plot, view));
      untrack(() => made.update());
    });
    return () => made.destroy();
  }

  /** The position in the plot's units, if a pixel is inside its axes. */
  function valuesAt([x, y]: Point): Point | undefined {
    if (!chart?.isPointInArea({ x, y })) return undefined;
    return [chart.scales.x.getValueForPixel(x) ?? NaN, chart.scales.y.getValueForPixel(y) ?? NaN];
  }

  function onpointerup({ offsetX, offsetY }: PointerEvent): void {
    const at = valuesAt([offsetX, offsetY]);
    if (at && pressed && Math.hypot(offsetX - pressed[0], offsetY - pressed[1]) < DRAG_THRESHOLD) onpick?.(at[0]);
    pressed = undefined;
  }

  const readout = $derived.by(() => {
    const { surface } = plot;
    const at = pointer && valuesAt(pointer);
    const column = surface && at ? surfaceColumn(surface, at[0]) : -1;
    if (!surface || !at || column < 0) return undefined;
    const row = bandAt(surface.yEdges, at[1]);
    return {
      value: `${surface.title}: ${formatNumber(surface.values[column * surface.ys.length + row])}`,
      where: `${xText(plot.x, surface.xs[column])} · ${plot.y.title}: ${formatNumber(surface.ys[row], 5)}`,
    };
  });
</script>

<div class="chart">
  <div
    role="img"
    aria-label={describePlot(plot)}
    bind:clientWidth={size.width}
    bind:clientHeight={size.height}
    onpointerdown={({ offsetX, offsetY }) => (pressed = [offsetX, offsetY])}
    onpointermove={({ offsetX, offsetY }) => (pointer = [offsetX, offsetY])}
    onpointerleave={() => (pointer = undefined)}
    {onpointerup}
  >
    <canvas {@attach draw}></canvas>
  </div>
  {#if frame && cursor !== undefined && cursor >= frame.min && cursor <= frame.max}
    {@const left = frame.left + (frame.width * (cursor - frame.min)) / (frame.max - frame.min)}
    <span
      class="cursor"
      class:over={plot.surface}
      style:left="{left}px"
      style:top="{frame.top}px"
      style:height="{frame.height}px"
    ></span>
  {/if}
  {#if pointer && readout}<Readout pixel={pointer} {size} {...readout} />{/if}
  {#if zoom && frame}
    <button class="button" style:top="{frame.top + 6}px" onclick={() => (zoomed = undefined)}>Reset zoom</button>
  {/if}
</div>

<style>
  .chart {
    position: relative;
    flex: 1;
    min-height: 110px;
    margin: 0 14px 4px 8px;
  }
  [role='img'] {
    position: absolute;
    inset: 0;
    z-index: 1;
    cursor: crosshair;
  }
  .cursor {
    position: absolute;
    border-left: 1px solid var(--text-muted);
    opacity: 0.7;
    pointer-events: none;
  }
  .over {
    z-index: 2;
    border-color: #fff;
    box-shadow: 1px 0 #000;
  }
  button {
    --control-height: 24px;
    position: absolute;
    z-index: 2;
    right: 8px;
    font-size: 12px;
  }
</style>
