<script lang="ts">
  import { counted } from '../../../shared/wording.ts';
  import { bodyOf } from '../../document/elements.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { waterOf } from '../../views/basin/shape.ts';
  import type { FieldProps } from '../field-props.ts';
  import FieldRow from '../FieldRow.svelte';
  import CellSizeInput from './CellSizeInput.svelte';
  import FitGridNote from './FitGridNote.svelte';

  const { node, path, label }: FieldProps = $props();
  const body = $derived(bodyOf(path));
  const water = $derived(waterOf(editor.document, body));
  const count = $derived(water ? ` ${counted(water.wetCells)} cells hold water.` : '');
</script>

<FieldRow {path} {label} help="{node.description} Columns and rows follow it.{count}">
  {#snippet children(input)}<CellSizeInput {...input} {body} />{/snippet}
</FieldRow>
<FitGridNote {body} />
