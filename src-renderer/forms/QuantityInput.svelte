<!-- A number with its unit. Typing another unit changes it: "35 cfs". -->
<script lang="ts">
  import type { Dimension } from '../../shared/units/dimensions.ts';
  import TextInput from '../controls/TextInput.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { readEntry, showQuantity } from '../units/entry.ts';
  import { unitLabel } from '../../shared/units/format.ts';
  import { firstFault } from './field-props.ts';

  interface Props {
    label: string;
    id?: string;
    invalid?: boolean;
    value: unknown;
    dimension: Dimension;
    /** What applies while the value is left out. */
    fallback?: unknown;
    required?: boolean;
    onchange: (written: number | string | undefined) => void;
  }
  const { value, dimension, fallback, required, onchange, ...input }: Props = $props();
  const shown = $derived(showQuantity(value ?? fallback, dimension, editor.units));
  /** The field keeps its unit while it is being emptied, and the fallback may have another. */
  const placeholder = $derived.by(() => {
    if (fallback === undefined) return required ? undefined : 'not set';
    const { text, unit } = showQuantity(fallback, dimension, editor.units);
    return unit === shown.unit ? text : `${text} ${unitLabel(unit)}`;
  });

  function check(text: string): string | undefined {
    if (text.trim() === '' && !required) return undefined;
    return firstFault(readEntry(text, dimension, shown.unit));
  }

  function oncommit(text: string): void {
    const entry = readEntry(text, dimension, shown.unit);
    onchange(entry.ok ? entry.value : undefined);
  }
</script>

<TextInput
  {...input}
  value={value === undefined ? '' : shown.text}
  suffix={unitLabel(shown.unit)}
  {placeholder}
  {check}
  {oncommit}
/>
