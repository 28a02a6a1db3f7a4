<script lang="ts">
  import type { ModelImport } from '../../shared/model-import.ts';

  const { result }: { result: ModelImport } = $props();
</script>

{#if result.facts.length > 0}
  <h3 class="caption">Found</h3>
  <dl>
    {#each result.facts as [label, value] (label)}
      <dt class="muted">{label}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
{/if}
{#if result.notes.length > 0}
  <ul aria-label="Notes">
    {#each result.notes as note (note)}<li>{note}</li>{/each}
  </ul>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: 34% minmax(0, 1fr);
    gap: 4px 0;
    margin: 0;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
  ul {
    display: grid;
    gap: 6px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
