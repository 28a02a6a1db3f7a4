<!-- Adds an item to a list, asking which kind where there are several. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import IconButton from '../controls/IconButton.svelte';
  import Menu from '../controls/Menu.svelte';
  import { addElement } from '../document/operations.ts';
  import type { Path } from '../document/path.ts';
  import { nodeAt, nounOf, variantsOf, variantTitle, type SchemaNode } from '../document/schema.ts';
  import { editor } from '../state/editor.svelte.ts';

  const { list }: { list: Path } = $props();
  const label = $derived(`Add ${nounOf(list.at(-1))}`);
  const variants = $derived(variantsOf(nodeAt(editor.schema, editor.document, list)?.items ?? {}));

  function add(variant?: SchemaNode): void {
    editor.apply(addElement(editor.document, list, { variant, near: editor.selection }));
    editor.reveal(editor.selection);
  }
</script>

{#if variants.length > 1}
  <Menu
    {label}
    class="icon-button"
    items={variants.map((variant, index) => ({
      label: variantTitle(variant),
      separated: index > 0 && variant['x-family'] !== variants[index - 1]['x-family'],
      run: () => add(variant),
    }))}
  >
    <Plus size={15} />
  </Menu>
{:else}
  <IconButton icon={Plus} {label} onclick={() => add()} />
{/if}
