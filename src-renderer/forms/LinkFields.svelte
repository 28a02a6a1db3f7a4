<!-- A link: the outlet that it drains, and where it enters, each chosen from what the parts have. -->
<script lang="ts">
  import { objectAt, setIn } from '../../shared/scenario/path.ts';
  import { titleOf } from '../../shared/scenario/schema-nodes.ts';
  import Select from '../controls/Select.svelte';
  import { declared, scopeOf } from '../document/elements.ts';
  import { freeOutlets, partNamed } from '../document/link-ends.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { Point } from '../views/camera.ts';
  import PlacePicker from '../views/PlacePicker.svelte';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';

  const { node, path }: Pick<FieldProps, 'node' | 'path'> = $props();
  const link = $derived(objectAt(editor.document, path));
  const entersRiver = $derived(partNamed(editor.document, link.to).model === 'river');

  function enterAt([x, y]: Point): void {
    const document = setIn(editor.document, path, {
      ...link,
      x: Math.round(x * 100) / 100,
      y: Math.round(y * 100) / 100,
    });
    editor.apply({ label: `Move ${link.id}`, document });
  }
</script>

{#snippet field(key: string, required = true)}
  <Field node={node.properties![key]} path={[...path, key]} label={titleOf(node.properties![key], key)} {required} />
{/snippet}

{#snippet picker(key: string, choices: string[])}
  {@const { title = key, description } = node.properties![key]}
  <FieldRow path={[...path, key]} label={title} help={description}>
    {#snippet children(input)}
      <Select
        {...input}
        value={link[key]}
        options={choices.map((value) => ({ value, label: value }))}
        onchange={(to) => editor.set([...path, key], to, title)}
      />
    {/snippet}
  </FieldRow>
{/snippet}

{@render field('id')}
{@render field('from')}
{@render picker('outlet', freeOutlets(editor.document, link.from, link))}
{@render field('to')}
{#if entersRiver}
  {@render picker('node', declared(editor.document, 'node', [...path, 'node']))}
{:else}
  {@render field('x')}
  {@render field('y')}
  <PlacePicker body={scopeOf(editor.document, [...path, 'node'])} selection={path} onpick={enterAt} />
{/if}
{#each entersRiver ? ['x', 'y'] : ['node'] as key (key)}
  {#if key in link}{@render field(key, false)}{/if}
{/each}
