<!-- Keeps a fault in one panel from taking Undo and Save with it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {@render children()}
  {#snippet failed(_, reset)}
    <div class="empty" role="alert">
      This panel could not be drawn. Your work is kept.
      <button class="button" onclick={reset}>Try again</button>
    </div>
  {/snippet}
</svelte:boundary>
