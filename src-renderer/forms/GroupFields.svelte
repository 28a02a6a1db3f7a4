<!-- The keys of an object, after the choice of its kind if it has one. -->
<script lang="ts">
  import { getIn, objectAt } from '../../shared/scenario/path.ts';
  import {
    constantsOf,
    titleOf,
    variantFor,
    variantsOf,
    variantTitle,
    type SchemaNode,
  } from '../../shared/scenario/schema-nodes.ts';
  import Select from '../controls/Select.svelte';
  import { inVariant } from '../document/blank-values.ts';
  import { editor } from '../state/editor.svelte.ts';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';
  import JsonField from './JsonField.svelte';

  const { node, path, label, omit }: FieldProps & { omit?: (node: SchemaNode) => boolean } = $props();
  const BOOKKEEPING = ['$schema', 'marks', 'studies'];
  const LEADING = ['id', 'name', 'description'];

  const value = $derived(getIn(editor.document, path) ?? node.default);
  const variants = $derived(variantsOf(node));
  const variant = $derived(variantFor(node, value));
  const properties = $derived(Object.entries(variant?.properties ?? {}));
  const hasChoice = (child: SchemaNode): boolean => child.const === undefined && child.enum?.length !== 1;
  const shown = $derived(
    properties
      .filter(
        ([key, child]) =>
          !BOOKKEEPING.includes(key) &&
          (hasChoice(child) || editor.problemsIn([...path, key]).length > 0) &&
          !omit?.(child),
      )
      .sort(([a], [b]) => Number(LEADING.includes(b)) - Number(LEADING.includes(a))),
  );
  const unknown = $derived(
    variant?.properties
      ? Object.keys(objectAt(editor.document, path)).filter((key) => !properties.some(([known]) => known === key))
      : [],
  );
</script>

{#if variants.length > 0}
  <FieldRow path={[...path, constantsOf(variants[0])[0]?.[0] ?? 'type']} label="Type" help={variant?.description}>
    {#snippet children(input)}
      <Select
        {...input}
        value={variant}
        options={variants.map((option) => ({ value: option, label: variantTitle(option) }))}
        onchange={(to) => to && editor.set(path, inVariant(variant, to, editor.document, path), label)}
      />
    {/snippet}
  </FieldRow>
{/if}
{#if variant?.['x-equation']}
  <p class="equation">{variant['x-equation']}<span class="note">{variant['x-citation']}</span></p>
{/if}
{#if variant && variant !== node && !variant.properties}
  <Field node={variant} {path} {label} required />
{/if}
{#each shown as [key, child] (key)}
  <Field
    node={child.const === undefined ? child : { enum: [child.const] }}
    path={[...path, key]}
    label={titleOf(child, key)}
    required={variant?.required?.includes(key)}
  />
{/each}
{#each unknown as key (key)}<JsonField node={{}} path={[...path, key]} label={key} />{/each}

<style>
  .equation {
    display: grid;
    gap: 2px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: 12px;
  }
</style>
