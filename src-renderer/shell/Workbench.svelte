<script lang="ts">
  import { innerHeight, innerWidth } from 'svelte/reactivity/window';
  import Splitter from '../controls/Splitter.svelte';
  import LiveScreen from '../live/LiveScreen.svelte';
  import ResultsPanel from '../results/ResultsPanel.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { view } from '../state/view.svelte.ts';
  import { studies } from '../studies/studies.svelte.ts';
  import StudiesScreen from '../studies/StudiesScreen.svelte';
  import ModelView from '../views/ModelView.svelte';
  import Footer from './Footer.svelte';
  import Guarded from './Guarded.svelte';
  import Outline from './Outline.svelte';
  import Properties from './Properties.svelte';
  import Toolbar from './Toolbar.svelte';

  view.mode = 'drawing';
  results.reset();
  results.follow();
  studies.follow();

  const width = $derived(innerWidth.current ?? 0);
  const height = $derived(innerHeight.current ?? 0);
  const panels = $derived({
    outline: { usual: 228, min: 160, max: Math.round(width * 0.28) },
    properties: { usual: 324, min: 260, max: Math.round(width * 0.4) },
    results: { usual: Math.round(height * 0.44), min: 120, max: height - 200 },
  });
  type Panel = keyof typeof panels;

  const sizeOf = (panel: Panel): number =>
    Math.min(panels[panel].max, preferences.panelSize(panel) ?? panels[panel].usual);
</script>

{#snippet splitter(panel: Panel, side: 'left' | 'right' | 'below')}
  <Splitter
    label="Resize the {panel}"
    {side}
    min={panels[panel].min}
    max={panels[panel].max}
    bind:size={() => sizeOf(panel), (size) => preferences.resizePanel(panel, size)}
  />
{/snippet}

<div class="workbench">
  <Toolbar />
  {#if view.mode === 'studies'}
    <main class="studies"><StudiesScreen /></main>
  {:else if view.mode === 'live'}
    <main>
      {#key editor.scenarioId}<Guarded><LiveScreen /></Guarded>{/key}
    </main>
  {:else}
    <main>
      <nav class="panel" aria-label="Outline" style:width="{sizeOf('outline')}px"><Outline /></nav>
      {@render splitter('outline', 'left')}
      <div class="panel centre">
        <section class="panel centre" aria-label="Model"><Guarded><ModelView /></Guarded></section>
        {@render splitter('results', 'below')}
        <section class="panel" aria-label="Results" style:height="{sizeOf('results')}px">
          <Guarded><ResultsPanel /></Guarded>
        </section>
      </div>
      {@render splitter('properties', 'right')}
      <section class="panel" aria-label="Properties" style:width="{sizeOf('properties')}px">
        <Guarded><Properties /></Guarded>
      </section>
    </main>
  {/if}
  <Footer />
</div>

<style>
  .workbench {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  main {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .studies {
    flex-direction: column;
  }
  .panel {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .centre {
    flex: 1;
  }
  nav {
    background: var(--surface-sunken);
  }
</style>
