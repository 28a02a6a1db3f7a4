<!-- Hands a list to its content a part at a time, so that a very long one does not stall the window. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  const { items, children }: { items: readonly Item[]; children: Snippet<[Item[]]> } = $props();
  const PART = 200;
  let count = $state(PART);
</script>

{@render children(items.slice(0, count))}
{#if items.length > count}
  <button class="button" onclick={() => (count *= 3)}>Show more ({items.length - count} left)</button>
{/if}

<style>
  button {
    align-self: center;
    margin: 8px;
  }
</style>
