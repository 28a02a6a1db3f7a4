<script lang="ts" generics="Value">
  interface Props {
    label: string;
    value: Value;
    options: readonly { value: Value; label: string }[];
    onchange: (value: Value) => void;
  }
  const { label, value, options, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as option, index (index)}
    <button aria-pressed={option.value === value} onclick={() => option.value !== value && onchange(option.value)}>
      {option.label}
    </button>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--surface-hover);
  }
  button {
    padding: 1px 7px;
    border-radius: 4px;
    color: var(--text-muted);
    font-size: 11.5px;
    font-weight: 500;
  }
  [aria-pressed='true'] {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border-strong);
    color: var(--text);
  }
</style>
