<!-- Any one of the scenario's series, with room to work in. -->
<script lang="ts">
  import { pathKey, startsWith } from '../../shared/scenario/path.ts';
  import Select from '../controls/Select.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { seriesIn } from './series-list.ts';
  import SeriesInput from './SeriesInput.svelte';

  let chosen = $state<string>();
  const all = $derived(seriesIn(editor.schema, editor.document));
  const shown = $derived(
    all.find(({ path }) => pathKey(path) === chosen) ??
      all.find(({ path }) => startsWith(path, editor.selection)) ??
      all.at(0),
  );
</script>

{#if shown}
  <div class="row">
    <Select
      label="Series"
      value={pathKey(shown.path)}
      options={all.map(({ path, label }) => ({ value: pathKey(path), label }))}
      onchange={(to) => (chosen = to)}
    />
  </div>
  {#key pathKey(shown.path)}<SeriesInput {...shown} roomy />{/key}
{:else}
  <p class="empty">
    Nothing varies as a series yet. Choose Series from the menu beside a flow, a load or a concentration.
  </p>
{/if}

<style>
  .row {
    padding: 8px 12px;
  }
</style>
