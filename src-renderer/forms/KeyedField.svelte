<!-- A value for each constituent, or for each name that is declared or typed. -->
<script lang="ts">
  import { objectAt } from '../../shared/scenario/path.ts';
  import { keyedBy } from '../../shared/scenario/schema-nodes.ts';
  import TextInput from '../controls/TextInput.svelte';
  import { declared } from '../document/elements.ts';
  import { editor } from '../state/editor.svelte.ts';
  import Field from './Field.svelte';
  import { keyedNode, type FieldProps } from './field-props.ts';
  import Section from './Section.svelte';

  const { node, path, label }: FieldProps = $props();
  const noun = $derived(keyedBy(node));
  const written = $derived(Object.keys(objectAt(editor.document, path)));
  const keys = $derived([...new Set([...(noun ? declared(editor.document, noun, path) : []), ...written])]);
</script>

<Section {path} {label} help={node.description}>
  {#each keys as key (key)}<Field
      node={keyedNode(editor.document, node, key)}
      path={[...path, key]}
      label={key}
    />{/each}
  {#if !noun}
    <TextInput
      label="Add to {label.toLowerCase()}"
      value=""
      placeholder="Type a name to add it"
      check={(name) => (written.includes(name.trim()) ? 'That name is taken.' : undefined)}
      oncommit={(name) => name.trim() && editor.set([...path, name.trim()], 0, label)}
    />
  {/if}
</Section>
