<!-- A labelled length in a dialog. -->
<script lang="ts">
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import QuantityInput from '../QuantityInput.svelte';

  let { label, value = $bindable() }: { label: string; value: unknown } = $props();
  const id = $props.id();
</script>

<div>
  <label class="note" for={id}>{label}</label>
  <QuantityInput {id} {label} {value} dimension={DIMENSIONS.length} required onchange={(to) => (value = to)} />
</div>

<style>
  div {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    align-self: start;
  }
</style>
