<!-- The card of one input that a study varies. A row of its values goes in an element of the class "values". -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import type { Parameter } from '../../shared/studies/parameters.ts';
  import IconButton from '../controls/IconButton.svelte';

  interface Props {
    /** As it is written. */
    path: string;
    /** Undefined if the scenario has no such input. */
    parameter: Parameter | undefined;
    faults: string[];
    onremove: () => void;
    children: Snippet;
  }
  const { path, parameter, faults, onremove, children }: Props = $props();
  const label = $derived(parameter?.label ?? path);
</script>

<div class="card" role="group" aria-label={label}>
  <div class="row">
    <h4 class="spacer" title={path}>{label}</h4>
    <IconButton icon={X} label="Remove {label}" onclick={onremove} />
  </div>
  {@render children()}
  {#each faults as message, index (index)}<p class="note fault">{message}</p>{/each}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 4px 10px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .row {
    margin: 0 -6px -4px 0;
  }
  h4 {
    margin: 5px 0;
    font-size: inherit;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .card :global(.values) {
    --control-height: 26px;
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 6px;
    font-size: 12px;
  }
  .card :global(.values .control) {
    gap: 2px;
    padding: 0 6px;
  }
</style>
