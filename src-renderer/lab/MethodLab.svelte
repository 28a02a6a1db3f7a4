<!-- The Lab's frame. Each tab is an aside and a main, and stops its own work when it is left. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Tabs from '../controls/Tabs.svelte';
  import ThemeButton from '../shell/ThemeButton.svelte';
  import GridCases from './grid/GridCases.svelte';
  import { lab } from './lab.svelte.ts';
  import LineCases from './LineCases.svelte';
  import Stability from './stability/Stability.svelte';

  const TABS = [
    { id: 'line', label: '1D cases', View: LineCases },
    { id: 'grid', label: '2D and 3D cases', View: GridCases },
    { id: 'stability', label: 'Stability', View: Stability },
  ];

  let tab = $state(TABS[0].id);
  const { View } = $derived(TABS.find(({ id }) => id === tab)!);
</script>

<div class="lab">
  <header class="row">
    <button class="button quiet" onclick={() => lab.close()}><ArrowLeft size={15} />Back</button>
    <h1>Method Lab</h1>
    <Tabs label="Study" panel="lab-study" tabs={TABS} bind:value={tab} />
    <span class="spacer"></span>
    <ThemeButton />
  </header>
  <div id="lab-study"><View /></div>
</div>

<style>
  .lab {
    display: grid;
    grid-template: 44px minmax(0, 1fr) / minmax(0, 1fr);
    height: 100vh;
  }
  header {
    padding: 0 10px;
    border-bottom: 1px solid var(--border);
  }
  h1 {
    width: 206px;
    font-size: 14px;
    font-weight: 600;
  }
  #lab-study {
    display: grid;
    grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr);
  }
  #lab-study > :global(:is(aside, main)) {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  #lab-study > :global(aside) {
    border-right: 1px solid var(--border);
  }
  #lab-study > :global(main > .bar) {
    flex: none;
    height: 36px;
    gap: 2px;
    padding: 0 8px;
    border-bottom: 1px solid var(--border);
  }
  #lab-study :global(#lab-chart) {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    padding: 6px 4px;
    overflow-y: auto;
  }
  #lab-study :global(aside > .problem) {
    display: grid;
    gap: 8px;
    padding: 12px;
    border-bottom: 1px solid var(--border);
  }
  #lab-study :global(.problem > .setting) {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr);
    align-items: center;
    gap: 6px 8px;
  }
</style>
