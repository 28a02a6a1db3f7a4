<!-- A river's scheme, chosen by family, with what to expect of it. -->
<script lang="ts">
  import { groupBy } from '../../shared/river/flow-order.ts';
  import { schemeById, SCHEMES } from '../../shared/schemes/catalogue.ts';
  import { getIn } from '../document/path.ts';
  import type { FieldProps } from '../forms/field-props.ts';
  import FieldRow from '../forms/FieldRow.svelte';
  import { editor } from '../state/editor.svelte.ts';

  const { node, path, label }: FieldProps = $props();
  const FAMILIES = groupBy(SCHEMES, ({ family }) => family);

  const value = $derived(String(getIn(editor.document, path) ?? 'default'));
  const chosen = $derived(schemeById(value));
  const doubt = $derived.by(() => {
    if (!chosen || value === 'default') return undefined;
    const risks = [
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
      {#each FAMILIES as [family, schemes] (family)}
        <optgroup label={family}>
          {#each schemes as scheme (scheme.id)}<option value={scheme.id}>{scheme.label}</option>{/each}
        </optgroup>
      {/each}
    </select>
  {/snippet}
</FieldRow>
