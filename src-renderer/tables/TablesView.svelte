<!-- A water body's lists, and the scenario's series, as spreadsheets. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { getIn, pathKey, samePath, type Path } from '../../shared/scenario/path.ts';
  import { isElementList, nodeAt, titleOf, variantFor } from '../../shared/scenario/schema-nodes.ts';
  import Tabs from '../controls/Tabs.svelte';
  import { bodyOf } from '../document/elements.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { TABLED_LISTS } from './list-columns.ts';
  import ListTable from './ListTable.svelte';
  import SeriesTables from './SeriesTables.svelte';

  const { body }: { body: Path } = $props();

  let chosen = $state('');
  const tabs = $derived.by(() => {
    const own = variantFor(nodeAt(editor.schema, editor.document, body) ?? {}, getIn(editor.document, body));
    const lists = TABLED_LISTS.flatMap((id) => {
      const node = own?.properties?.[id];
      if (!node || !isElementList(node)) return [];
      return {
        id,
        label: id === 'nodes' ? 'Nodes' : titleOf(node, id),
        faults: editor.problemsIn([...body, id]).length,
      };
    });
    return [...lists, { id: 'series', label: 'Series' }];
  });
  const tab = $derived(tabs.find(({ id }) => id === chosen) ?? tabs[0]);
  const listKey = $derived(pathKey([...body, tab.id]));
  const list = $derived(JSON.parse(listKey) as Path);

  $effect.pre(() => {
    const { selection } = editor;
    untrack(() => {
      const key = String(selection[body.length]);
      if (chosen !== 'series' && samePath(bodyOf(selection), body) && TABLED_LISTS.includes(key)) chosen = key;
    });
  });
</script>

<div class="bar row">
  <Tabs label="Tables" panel="table-panel" {tabs} bind:value={() => tab.id, (id) => (chosen = id)} />
</div>
<div id="table-panel" role="tabpanel" aria-label={tab.label}>
  {#key editor.scenarioId + listKey}
    {#if tab.id === 'series'}<SeriesTables />{:else}<ListTable {list} />{/if}
  {/key}
</div>

<style>
  .bar {
    flex: none;
    height: 36px;
    padding: 0 4px;
    border-bottom: 1px solid var(--border);
  }
  [role='tabpanel'] {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
</style>
