<!-- Shows its settings for a river or a basin, and otherwise says why there are none. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { editor } from '../state/editor.svelte.ts';

  const { children }: { children: Snippet } = $props();
</script>

{#if editor.document.model === 'river' || editor.document.model === 'basin'}
  {@render children()}
{:else}
  <p class="muted">This study is for one river or one basin.</p>
{/if}
