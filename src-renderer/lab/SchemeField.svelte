<!-- A river's or a basin's scheme, chosen by family, with what to expect of it. -->
<script lang="ts">
  import { groupBy } from '../../shared/group-by.ts';
  import { getIn } from '../../shared/scenario/path.ts';
  import { SCHEMES } from '../../shared/schemes/catalogue.ts';
  import type { SchemeDescriptor } from '../../shared/schemes/descriptor.ts';
  import { BASIN_SCHEMES } from '../../shared/schemes/grid-catalogue.ts';
  import type { FieldProps } from '../forms/field-props.ts';
  import FieldRow from '../forms/FieldRow.svelte';
  import { editor } from '../state/editor.svelte.ts';

  const { node, path, label }: FieldProps = $props();

  type Offered = Omit<SchemeDescriptor, 'river' | 'burgers'> & { basin?: string };

  const offered: Offered[] = $derived(
    getIn(editor.document, [...path.slice(0, -1), 'model']) === 'basin' ? BASIN_SCHEMES : SCHEMES,
  );
  const families = $derived(groupBy(offered, ({ family }) => family));
  const value = $derived(String(getIn(editor.document, path) ?? 'default'));
  const chosen = $derived(offered.find(({ id }) => id === value));
  const doubt = $derived.by(() => {
    if (!chosen || value === 'default') return undefined;
    const risks = [
      chosen.basin === 'open-water' ? ' It needs one depth and no land.' : '',
      chosen.conservative ? '' : ' It does not conserve mass.',
      chosen.nonNegative ? '' : ' It can give negative values.',
    ];
    return `${chosen.summary}${risks.join('')}`;
  });
</script>

<FieldRow {path} {label} help={node.description} {doubt}>
  {#snippet children({ id, invalid })}
    <select
      class="control"
      class:invalid
      {id}
      {value}
      onchange={(event) => editor.set(path, event.currentTarget.value, label)}
    >
      {#if !chosen}<option {value} disabled>{value}</option>{/if}
      {#each families as [family, schemes] (family)}
        <optgroup label={family}>
          {#each schemes as scheme (scheme.id)}<option value={scheme.id}>{scheme.label}</option>{/each}
        </optgroup>
      {/each}
    </select>
  {/snippet}
</FieldRow>
