<script lang="ts">
  import { getIn, type Path } from '../../shared/scenario/path.ts';
  import type { Dimension } from '../../shared/units/dimensions.ts';
  import FieldRow from '../forms/FieldRow.svelte';
  import QuantityInput from '../forms/QuantityInput.svelte';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    path: Path;
    label: string;
    help?: string;
    dimension: Dimension;
    fallback?: unknown;
    required?: boolean;
  }
  const { path, label, help, ...input }: Props = $props();
</script>

<FieldRow {path} {label} {help}>
  {#snippet children(control)}
    <QuantityInput
      {...control}
      {...input}
      value={getIn(editor.document, path)}
      onchange={(to) => editor.set(path, to, label)}
    />
  {/snippet}
</FieldRow>
