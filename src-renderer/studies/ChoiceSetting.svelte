<script lang="ts">
  import type { Path } from '../../shared/scenario/path.ts';
  import Select from '../controls/Select.svelte';
  import FieldRow from '../forms/FieldRow.svelte';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    path: Path;
    label: string;
    help?: string;
    value: unknown;
    /** Ids, or values with their labels. */
    options: readonly (string | { value: string; label: string })[];
  }
  const { path, label, help, value, options }: Props = $props();
  const labelled = $derived(options.map((each) => (typeof each === 'string' ? { value: each, label: each } : each)));
</script>

<FieldRow {path} {label} {help}>
  {#snippet children(control)}
    <Select {...control} {value} options={labelled} onchange={(to) => editor.set(path, to, label)} />
  {/snippet}
</FieldRow>
