<!-- Sliders, and the results that follow them. -->
<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Guarded from '../shell/Guarded.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import ParameterPicker from '../studies/ParameterPicker.svelte';
  import { coefficientAt } from './coefficients.ts';
  import { Live } from './live.svelte.ts';
  import LiveResults from './LiveResults.svelte';
  import Slider from './Slider.svelte';

  const live = new Live();
  const coefficients = $derived(live.paths.flatMap((path) => coefficientAt(editor.document, path) ?? []));
  const isAtStart = $derived(editor.document === live.start);
</script>

<section class="sliders" aria-label="Sliders">
  <div class="list">
    {#each coefficients as coefficient (coefficient.path)}<Slider {live} {coefficient} />{/each}
    <div class="add">
      <ParameterPicker
        label="Add slider"
        taken={live.paths}
        onpick={({ path }) => (live.paths = [...live.paths, path])}
      />
      <p class="note">A drag edits the scenario, and can be undone. Live runs are not kept: press Run to keep one.</p>
    </div>
  </div>
  <div class="actions row">
    <button
      class="button"
      title="Compare with the present curves from now on"
      disabled={isAtStart}
      onclick={() => live.pin()}
    >
      <Pin size={14} />Start from here
    </button>
    <button
      class="button"
      title="Restore the scenario of the faint curves"
      disabled={isAtStart}
      onclick={() => live.revert()}
    >
      <RotateCcw size={14} />Back to the start
    </button>
  </div>
</section>
<section class="results" aria-label="Live results" aria-busy={!live.isCurrent}>
  <Guarded><LiveResults {live} /></Guarded>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .sliders {
    flex: 0 0 380px;
    border-right: 1px solid var(--border);
  }
  .results {
    flex: 1;
  }
  .list {
    flex: 1;
    overflow-y: auto;
  }
  .add {
    display: grid;
    gap: 8px;
    justify-items: start;
    padding: 12px 16px;
  }
  .actions {
    padding: 10px 16px;
    border-top: 1px solid var(--border);
  }
</style>
