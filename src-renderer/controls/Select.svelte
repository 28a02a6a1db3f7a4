<script lang="ts" generics="Value">
  interface Props {
    label: string;
    id?: string;
    value: Value;
    options: readonly { value: Value; label: string }[];
    invalid?: boolean;
    onchange: (value: Value) => void;
  }
  const { label, id, value, options, invalid, onchange }: Props = $props();
  const chosen = $derived(options.findIndex((option) => option.value === value));
</script>

<select
  class="control"
  class:invalid
  {id}
  aria-label={label}
  aria-invalid={invalid}
  value={chosen}
  onchange={(event) => onchange(options[Number(event.currentTarget.value)].value)}
>
  {#if chosen < 0}<option value={-1} disabled>{value ?? 'Choose…'}</option>{/if}
  {#each options as option, index (index)}<option value={index}>{option.label}</option>{/each}
</select>
