<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';
  import type { ShownRun } from '../state/results.svelte.ts';
  import { formatNumber, unitLabel } from '../units/format.ts';
  import { inSystem } from './labels.ts';

  const { run }: { run: ShownRun } = $props();
  const TERMS = [
    ['initial', 'Initial'],
    ['in', '+ In'],
    ['out', '− Out'],
    ['reacted', '− Reacted'],
    ['final', '= Final'],
  ] as const;
</script>

{#if run.summary}
  <table class="data-table" aria-label="Mass budget">
    <thead>
      <tr>
        <th class="text">Constituent</th>
        {#each TERMS as [key, title] (key)}<th>{title}</th>{/each}
        <th>Relative error</th>
      </tr>
    </thead>
    <tbody>
      {#each Object.entries(run.summary.constituents) as [id, { massBalance }] (id)}
        {@const { unit, size } = inSystem(massBalance.unit, editor.units)}
        <tr>
          <th class="text" scope="row">{id} <span class="muted">({unitLabel(unit)})</span></th>
          {#each TERMS as [key] (key)}<td>{formatNumber(massBalance[key] / size, 5)}</td>{/each}
          <td>{formatNumber(massBalance.relativeError, 1)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <p class="empty">The budget comes when the run ends.</p>
{/if}
