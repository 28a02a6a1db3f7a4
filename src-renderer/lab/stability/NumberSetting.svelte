<!-- A label and its number, as two cells of a grid. -->
<script lang="ts">
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import TextInput from '../../controls/TextInput.svelte';
  import { readEntry } from '../../units/entry.ts';

  interface Props {
    label: string;
    value: number | undefined;
    range: readonly [number, number];
    whole?: boolean;
    onchange: (value: number) => void;
  }
  const { label, value, range, whole = false, onchange }: Props = $props();
  const id = $props.id();

  function numberIn(text: string): number {
    const entry = readEntry(text, DIMENSIONS.number, '1');
    return entry.ok ? Number(entry.value) : NaN;
  }

  function check(text: string): string | undefined {
    const typed = numberIn(text);
    if (typed >= range[0] && typed <= range[1] && (!whole || Number.isInteger(typed))) return undefined;
    return `Use a ${whole ? 'whole ' : ''}number from ${range[0]} to ${range[1]}.`;
  }
</script>

<label for={id}>{label}</label>
<TextInput {id} {label} value={String(value ?? '')} {check} oncommit={(text) => onchange(numberIn(text))} />
