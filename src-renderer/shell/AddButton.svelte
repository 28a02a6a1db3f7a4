<!-- Adds an item to a list, asking which kind where there are several. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { PRESETS, type PresetId } from '../../shared/kinetics/presets.ts';
  import type { Path } from '../../shared/scenario/path.ts';
  import {
    humanise,
    nodeAt,
    nounOf,
    variantsOf,
    variantTitle,
    type SchemaNode,
  } from '../../shared/scenario/schema-nodes.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Menu, { type MenuItem } from '../controls/Menu.svelte';
  import { addElement } from '../document/operations.ts';
  import { setUp } from '../document/set-up.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';

  const { list }: { list: Path } = $props();
  const label = $derived(`Add ${nounOf(list.at(-1))}`);
  const variants = $derived(variantsOf(nodeAt(editor.schema, editor.document, list)?.items ?? {}));

  function add(variant?: SchemaNode): void {
    editor.apply(addElement(editor.document, list, { variant, near: editor.selection }));
    editor.reveal(editor.selection);
  }

  function presetItem(id: PresetId): MenuItem {
    function run(): void {
      const change = setUp(editor.document, id);
      editor.apply(change);
      notices.tell(change.note);
    }
    return { label: PRESETS[id].label, group: 'Set up a whole problem', run };
  }

  const items = $derived([
    ...(list.at(-1) === 'processes' ? (Object.keys(PRESETS) as PresetId[]).map(presetItem) : []),
    ...variants.map((variant) => ({
      label: variantTitle(variant),
      group: variant['x-family'] && humanise(variant['x-family']),
      run: () => add(variant),
    })),
  ]);
</script>

{#if variants.length > 1}
  <Menu {label} class="icon-button" {items}><Plus size={15} /></Menu>
{:else}
  <IconButton icon={Plus} {label} onclick={() => add()} />
{/if}
