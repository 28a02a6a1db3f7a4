<!-- Under the drawing: what colours it, the time, and the tools that read results from it. -->
<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Route from '@lucide/svelte/icons/route';
  import IconButton from '../../controls/IconButton.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { resultsView } from '../../state/results-view.svelte.ts';
  import type { ShownRun } from '../../state/results.svelte.ts';
  import type { Scene } from '../../views/scene.ts';
  import ColourOptions from '../ColourOptions.svelte';
  import { runName } from '../sources.ts';
  import TimeSlider from '../TimeSlider.svelte';
  import Toggle from '../Toggle.svelte';
  import { exportMap } from './export-map.ts';
  import type { MapMode, MapModel } from './map-model.svelte.ts';

  const { map, run, scene }: { map: MapModel; run: ShownRun; scene: Scene } = $props();
  const modes: { value: MapMode; label: string }[] = $derived([
    { value: 'model', label: map.grid ? 'Depth' : 'Model' },
    { value: 'values', label: 'Result' },
    { value: 'greatest', label: 'Greatest' },
    { value: 'least', label: 'Least' },
  ]);
</script>

<Segmented label="Colour by" options={modes} value={map.mode} onchange={(to) => map.show(to)} />
<TimeSlider {run} />
<span class="tools">
  <Toggle
    icon={Crosshair}
    label="Probe: plot a clicked point"
    bind:pressed={() => map.tool === 'probe', (pressed) => map.take(pressed ? 'probe' : undefined)}
  />
  {#if map.geometry?.kind !== 'radial'}
    <Toggle
      icon={Route}
      label="Path: draw a profile"
      bind:pressed={() => map.tool === 'path', (pressed) => map.take(pressed ? 'path' : undefined)}
    />
  {/if}
  <ColourOptions label="Map colours" title={map.title} range={map.colouring?.range}>
    {#if map.grid}
      <label class="row">
        <input type="checkbox" bind:checked={() => map.showsContours, (to) => (resultsView.contours = to)} />Contours
      </label>
      <label class="row"><input type="checkbox" bind:checked={resultsView.arrows} />Current arrows</label>
    {/if}
  </ColourOptions>
  <IconButton
    icon={ImageDown}
    label="Export the map as PNG"
    disabled={!map.colouring}
    onclick={() => exportMap(map, scene, runName(run))}
  />
</span>

<style>
  .tools {
    display: flex;
    gap: 2px;
  }
  input {
    margin: 0;
  }
</style>
