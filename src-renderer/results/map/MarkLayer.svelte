<!-- The clicked points, the path of the profile, and what lies under the pointer. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import { editor } from '../../state/editor.svelte.ts';
  import { resultsView } from '../../state/results-view.svelte.ts';
  import { results } from '../../state/results.svelte.ts';
  import { formatNumber } from '../../../shared/units/format.ts';
  import { toScreen, toWorld, type Camera, type Point, type Size } from '../../views/camera.ts';
  import { pathIn, profileIn } from '../chosen-path.ts';
  import { placeName } from '../places.ts';
  import Readout from '../Readout.svelte';
  import type { MapModel } from './map-model.svelte.ts';

  const { map, camera, size }: { map: MapModel; camera: Camera; size: Size } = $props();
  let pointer = $state.raw<Point>();

  const course = $derived.by(() => {
    if (!results.run || map.draft.length === 1 || (results.tab !== 'profile' && results.tab !== 'heat')) return [];
    const profile = profileIn(results.run, pathIn(results.run, resultsView.path));
    return profile && profile.part === map.geometry?.part ? (map.water?.courseOf(profile) ?? []) : [];
  });
  const marks = $derived(
    [
      ...resultsView.probes.map((place, index) => ({
        text: String(index + 1),
        point: place.part === map.geometry?.part ? map.water?.pointOf(place) : undefined,
      })),
      { text: 'A', point: map.draft.length === 1 ? map.water?.pointOf(map.draft[0]) : course[0] },
      { text: 'B', point: course.at(-1) },
    ].flatMap(({ text, point }) => (point ? [{ text, pixel: toScreen(camera, point) }] : [])),
  );
  const reading = $derived(pointer && map.colouring && map.read(toWorld(camera, pointer)));

  function followPointer(layer: SVGElement): () => void {
    const surface = layer.parentElement!;
    const stops = [
      on(surface, 'pointermove', ({ clientX, clientY, buttons }) => {
        const { left, top } = surface.getBoundingClientRect();
        pointer = buttons === 0 ? [clientX - left, clientY - top] : undefined;
      }),
      on(surface, 'pointerleave', () => (pointer = undefined)),
    ];
    return () => stops.forEach((stop) => stop());
  }

  $effect(() => map.look(camera, size));
</script>

<svg class="layer route" class:halo={!map.grid} aria-hidden="true" {@attach followPointer}>
  {#if course.length > 0}
    {@const d = `M${course.map((point) => toScreen(camera, point)).join(' ')}`}
    <path class="casing" {d} /><path {d} />
  {/if}
</svg>
<svg class="layer marks" aria-hidden="true">
  {#each marks as { text, pixel } (text)}
    <g transform="translate({pixel})"><circle r="7.5" /><text>{text}</text></g>
  {/each}
</svg>
{#if pointer && reading?.value !== undefined && !Number.isNaN(reading.value)}
  <Readout
    pixel={pointer}
    {size}
    value="{map.title}: {formatNumber(reading.value)}"
    where="Cell average, {placeName(reading.centre, editor.units)}"
  />
{/if}

<style>
  .marks {
    z-index: 1;
  }
  path {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .casing {
    stroke: var(--surface);
    stroke-width: 3.5;
  }
  .halo path {
    stroke: color-mix(in srgb, var(--accent) 14%, transparent);
    stroke-width: 18;
  }
  circle {
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 1.5;
  }
  text {
    fill: var(--surface);
    font-size: 9.5px;
    font-weight: 700;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
