<!-- Picks the editor for one key from what the schema says of it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getIn, listAt } from '../../shared/scenario/path.ts';
  import { humanise, nounOf, variantsOf } from '../../shared/scenario/schema-nodes.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { blankValue } from '../document/blank-values.ts';
  import SamplesField from '../import/SamplesField.svelte';
  import SchemeField from '../lab/SchemeField.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import CellSizeField from './basin/CellSizeField.svelte';
  import MapField from './basin/MapField.svelte';
  import PolygonField from './basin/PolygonField.svelte';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-props.ts';
  import GroupFields from './GroupFields.svelte';
  import JsonField from './JsonField.svelte';
  import KeyedField from './KeyedField.svelte';
  import PlainField from './PlainField.svelte';
  import PointsField from './PointsField.svelte';
  import Section from './Section.svelte';
  import { FORMS_BY_KIND } from './value-forms.ts';
  import ValueField from './ValueField.svelte';

  const props: FieldProps = $props();
  const { node, path, label, required } = $derived(props);
  const kind = $derived(node['x-kind']);
  const optional = $derived(!required && node.default === undefined);
  const absent = $derived(optional && getIn(editor.document, path) === undefined);
  const items = $derived(listAt(editor.document, path));

  const set = (value: unknown): void => editor.set(path, value, label);
  const addItem = (): void => set([...items, blankValue(node.items!, editor.document, path) ?? 0]);
</script>

{#if kind === 'map'}
  <MapField {...props} />
{:else if kind === 'polygon'}
  <PolygonField {...props} />
{:else if path.at(-2) === 'grid' && path.at(-1) === 'cellSize'}
  <CellSizeField {...props} />
{:else if FORMS_BY_KIND.has(kind)}
  <ValueField {...props} />
{:else if kind === 'scheme'}
  <SchemeField {...props} />
{:else if kind === 'samples'}
  <SamplesField {...props} />
{:else if kind === 'point' || kind === 'points'}
  <PointsField {...props} />
{:else if node.properties || variantsOf(node).length > 0}
  <Section
    {path}
    {label}
    help={absent ? undefined : node.description}
    onadd={absent ? () => set(blankValue(node, editor.document, path)) : undefined}
    onremove={optional && !absent ? () => set(undefined) : undefined}
  >
    {#if !absent}<GroupFields {...props} />{/if}
  </Section>
{:else if node.type === 'object'}
  <KeyedField {...props} />
{:else if node.items}
  <Section {path} {label} help={node.description} onadd={addItem}>
    {#each items.keys() as index (index)}
      {@const name = `${node.items.title ?? humanise(nounOf(path.at(-1)))} ${index + 1}`}
      <div class="item">
        <Field node={node.items} path={[...path, index]} label={name} required />
        <IconButton
          icon={X}
          label="Remove {name}"
          onclick={() => set(optional && items.length === 1 ? undefined : items.toSpliced(index, 1))}
        />
      </div>
    {/each}
  </Section>
{:else if node.enum || (node.type && node.type !== 'array')}
  <PlainField {...props} />
{:else}
  <JsonField {...props} />
{/if}

<style>
  .item {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
  }
</style>
