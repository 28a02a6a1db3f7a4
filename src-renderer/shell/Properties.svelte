<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { getIn, listAt, pathKey, samePath } from '../../shared/scenario/path.ts';
  import { humanise, isElementList, nodeAt, nounOf, variantFor } from '../../shared/scenario/schema-nodes.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { blankValue } from '../document/blank-values.ts';
  import { bodyOf, elementName, isListItem, standsAlone } from '../document/elements.ts';
  import GroupFields from '../forms/GroupFields.svelte';
  import LinkFields from '../forms/LinkFields.svelte';
  import ImportedFacts from '../import-model/ImportedFacts.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { view } from '../state/view.svelte.ts';
  import { TABLED_LISTS } from '../tables/list-columns.ts';
  import { plural } from '../../shared/units/format.ts';
  import ChannelSketch from '../views/river/ChannelSketch.svelte';
  import AddButton from './AddButton.svelte';
  import { deleteSelected, duplicateSelected } from './element-actions.ts';
  import { iconOf } from './element-icons.ts';
  import LinkedParts from './LinkedParts.svelte';

  let form = $state<HTMLElement>();
  const path = $derived(editor.selection);
  const node = $derived(nodeAt(editor.schema, editor.document, path) ?? {});
  const name = $derived(elementName(editor.schema, editor.document, path));
  const Icon = $derived(iconOf(path));
  const problems = $derived(editor.problems.filter(({ at }) => samePath(at, path)));

  const isBody = $derived(samePath(path, bodyOf(path)));
  const optional = $derived.by(() => {
    if (isBody || isListItem(path) || node.default !== undefined || isElementList(node)) return false;
    const body = variantFor(
      nodeAt(editor.schema, editor.document, bodyOf(path)) ?? {},
      getIn(editor.document, bodyOf(path)),
    );
    return !body?.required?.includes(String(path.at(-1)));
  });
  const absent = $derived(optional && getIn(editor.document, path) === undefined);

  $effect(() => {
    const { wanted } = editor;
    if (!wanted || !form) return;
    editor.wanted = undefined;
    const holders = wanted.map((_, depth) =>
      form?.querySelector(`[data-field="${CSS.escape(pathKey(wanted.slice(0, depth + 1)))}"]`),
    );
    const input = (holders.findLast(Boolean) ?? form).querySelector<HTMLElement>(
      'input, select, textarea, [role=grid]',
    );
    input?.focus();
    if (input instanceof HTMLInputElement) input.select();
  });
</script>

<div class="heading row">
  <Icon size={15} />
  <h2 class="truncate">{name}</h2>
  {#if isListItem(path)}<span class="badge">{humanise(nounOf(path.at(-2)))}</span>{/if}
  <span class="spacer"></span>
  <div class="actions">
    {#if isListItem(path)}
      <IconButton icon={Copy} label="Duplicate {name}" onclick={duplicateSelected} />
      <IconButton icon={Trash} label="Delete {name}" onclick={deleteSelected} />
    {:else if isElementList(node)}
      <AddButton list={path} />
    {:else if optional && !absent}
      <IconButton icon={Trash} label="Remove {name.toLowerCase()}" onclick={() => editor.set(path, undefined, name)} />
    {/if}
  </div>
</div>
{#key editor.scenarioId + pathKey(path)}
  <div class="form" bind:this={form}>
    {#if node.description}<p class="note">{node.description}</p>{/if}
    {#each problems as { message }, index (index)}<p class="note fault">{message}</p>{/each}
    {#if !isBody}<ImportedFacts {path} />{/if}
    {#if isElementList(node)}
      <p class="muted">
        {plural(listAt(editor.document, path).length, 'item')}. Choose one in the outline, or add one with +.
      </p>
      {#if view.mode !== 'tables' && TABLED_LISTS.includes(String(path.at(-1)))}
        <button class="button" onclick={() => (view.mode = 'tables')}>Edit as a table</button>
      {/if}
    {:else if path.at(-2) === 'links'}
      <LinkFields {node} {path} />
    {:else if absent}
      <button class="button" onclick={() => editor.set(path, blankValue(node, editor.document, path), name)}>
        Add {name.toLowerCase()}
      </button>
    {:else}
      {#if path.at(-2) === 'reaches'}<ChannelSketch {path} />{/if}
      <GroupFields {node} {path} label={name} omit={isBody ? standsAlone : undefined} />
    {/if}
    {#if isBody}<ImportedFacts {path} />{/if}
    {#if (isBody || path.at(-1) === 'parts') && ['river', 'basin', 'linked'].includes(String(editor.document.model))}<LinkedParts
      />{/if}
  </div>
{/key}

<style>
  .heading {
    flex: none;
    height: 44px;
    padding: 0 8px 0 14px;
    border-bottom: 1px solid var(--border);
  }
  .heading > :global(svg) {
    color: var(--accent);
  }
  h2 {
    font-size: 14px;
    font-weight: 600;
  }
  .actions {
    display: flex;
  }
  .form {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 8px;
    padding: 12px 14px 24px;
    overflow-y: auto;
  }
</style>
