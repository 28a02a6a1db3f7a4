<!-- Rows of two quantities: a series, or the corners of a polygon. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Dimension } from '../../shared/units/dimensions.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { getIn, listAt, type Path } from '../document/path.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { valueOf } from '../units/entry.ts';
  import QuantityInput from './QuantityInput.svelte';

  /** `bareUnit` is that of a number written without one, if not the base unit. */
  interface Column {
    title: string;
    dimension: Dimension;
    bareUnit?: unknown;
  }
  interface Props {
    path: Path;
    label: string;
    columns: [Column, Column];
    /** Writes numbers in the base unit, for a key that takes no text. */
    bare?: boolean;
  }
  const { path, label, columns, bare }: Props = $props();
  const PAGE = 12;

  let limit = $state(PAGE);
  const rows = $derived(listAt(editor.document, path));

  function add(): void {
    limit = Math.max(limit, rows.length + 1);
    editor.set(path, [...rows, rows.at(-1) ?? [0, 0]], label);
  }
</script>

<div class="pairs">
  {#each columns as { title } (title)}<span class="note">{title}</span>{/each}
  <span></span>
  {#each rows.slice(0, limit) as row, index (index)}
    {#each columns as { title, dimension, bareUnit }, column (column)}
      {@const value = getIn(row, [column])}
      <QuantityInput
        label="{label}, row {index + 1}, {title}"
        {dimension}
        required
        value={typeof value === 'number' && bareUnit ? `${value} ${bareUnit}` : value}
        onchange={(written) =>
          editor.set([...path, index, column], bare ? valueOf(written, dimension) : written, label)}
      />
    {/each}
    <IconButton
      icon={X}
      label="Remove row {index + 1}"
      onclick={() => editor.set(path, rows.toSpliced(index, 1), label)}
    />
  {/each}
</div>
<div class="row">
  <button class="button quiet" onclick={add}><Plus size={14} />Add row</button>
  {#if rows.length > limit}
    <button class="button quiet muted" onclick={() => (limit *= 4)}>Show more of {rows.length}</button>
  {/if}
</div>

<style>
  .pairs {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    gap: 3px 4px;
  }
</style>
