<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<div role="group" aria-label={title}>
  <h3 class="caption">{title}</h3>
  {@render children()}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding-top: 12px;
    border-top: 1px solid var(--border);
  }
  div :global(input[type='checkbox']) {
    margin: 0;
  }
</style>
