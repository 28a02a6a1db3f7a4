<!-- The editor of the water body that the selection lies in. -->
<script lang="ts">
  import { getIn } from '../../shared/scenario/path.ts';
  import Segmented from '../controls/Segmented.svelte';
  import { bodiesIn, bodyOf } from '../document/elements.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { view } from '../state/view.svelte.ts';
  import TablesView from '../tables/TablesView.svelte';
  import BasinEditor from './basin/BasinEditor.svelte';
  import RadialEditor from './radial/RadialEditor.svelte';
  import RiverEditor from './river/RiverEditor.svelte';

  let chosenPart = $state(0);
  const bodies = $derived(bodiesIn(editor.document));
  const part = $derived(Math.min(chosenPart, bodies.length - 1));
  const isLinked = $derived(Array.isArray(editor.document.parts));
  const body = $derived(isLinked ? ['parts', part] : []);
  const model = $derived(getIn(editor.document, [...body, 'model']));
  const Editor = $derived(model === 'basin' ? BasinEditor : model === 'radial' ? RadialEditor : RiverEditor);

  $effect(() => {
    if (bodyOf(editor.selection).length > 0) chosenPart = Number(editor.selection[1]);
  });
</script>

{#if bodies.length > 1}
  <div class="parts row">
    <Segmented
      label="Water body"
      value={part}
      options={bodies.map((path, value) => ({ value, label: String(getIn(editor.document, [...path, 'id'])) }))}
      onchange={(to) => editor.select(bodies[to])}
    />
  </div>
{/if}
{#key part}
  {#if view.mode === 'tables'}<TablesView {body} />{:else}<Editor {body} />{/if}
{/key}

<style>
  .parts {
    flex: none;
    padding: 4px 10px;
    overflow-x: auto;
    border-bottom: 1px solid var(--border);
  }
</style>
