<!-- Every scheme by family, to tick. -->
<script lang="ts">
  import { groupBy } from '../../shared/group-by.ts';
  import type { SchemeDescriptor } from '../../shared/schemes/descriptor.ts';

  interface Props {
    offered: Omit<SchemeDescriptor, 'river' | 'burgers'>[];
    ticked: string[];
    ontoggle: (id: string) => void;
  }
  const { offered, ticked, ontoggle }: Props = $props();

  let search = $state('');
  const matches = $derived(
    offered.filter(({ label, family, citation }) =>
      `${label} ${family} ${citation}`.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
</script>

<input
  class="control"
  type="search"
  aria-label="Find a scheme"
  placeholder="Find a scheme or an author"
  bind:value={search}
/>
<div class="list">
  {#each groupBy(matches, ({ family }) => family) as [family, schemes] (family)}
    <fieldset>
      <legend class="caption">{family}</legend>
      {#each schemes as { id, label, summary, citation, stability } (id)}
        <label class="row" title={`${summary}\n${citation}\nStable for: ${stability}`}>
          <input type="checkbox" checked={ticked.includes(id)} onchange={() => ontoggle(id)} />
          <span>{label}</span>
        </label>
      {/each}
    </fieldset>
  {:else}
    <p class="empty">No scheme matches.</p>
  {/each}
</div>

<style>
  .control {
    flex: none;
    margin: 12px 12px 4px;
  }
  .list {
    flex: 1;
    overflow-y: auto;
  }
  fieldset {
    min-width: 0;
    margin: 8px 0 0;
    padding: 0 6px;
    border: 0;
  }
  legend {
    padding: 0 6px 2px;
  }
  label {
    min-height: 26px;
    padding: 2px 6px;
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:hover {
    background: var(--surface-hover);
  }
  label input {
    flex: none;
    margin: 0;
  }
</style>
