<!-- The page of any study's findings: the answer in words, its warnings, and then the rest. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    headline: string;
    details: string[];
    warnings: string[];
    /** Goes under the warnings. */
    action?: Snippet;
    children: Snippet;
  }
  const { headline, details, warnings, action, children }: Props = $props();
</script>

<div class="page">
  <header>
    <h2>{headline}</h2>
    {#if details.length > 0}<p>{details.join(' ')}</p>{/if}
    {#if warnings.length > 0}
      <ul aria-label="Warnings">
        {#each warnings as warning, index (index)}<li>{warning}</li>{/each}
      </ul>
    {/if}
    {#if action}<div class="action">{@render action()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .page,
  header,
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .page {
    gap: 20px;
    max-width: 1100px;
    padding: 18px 24px 28px;
  }
  header {
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 17px;
    font-weight: 600;
  }
  .page :global(h3) {
    font-size: 14px;
    font-weight: 600;
  }
  .page :global(.data-table thead th) {
    position: static;
  }
  ul {
    margin-top: 4px;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
    font-size: 12px;
  }
  .action {
    margin-top: 6px;
  }
</style>
