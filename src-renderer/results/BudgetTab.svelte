<script lang="ts">
  import type { MassBalance } from '../../shared/results.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { ShownRun } from '../state/results.svelte.ts';
  import { formatNumber, unitLabel } from '../../shared/units/format.ts';
  import { inSystem } from './labels.ts';

  const { run }: { run: ShownRun } = $props();
  const TERMS = [
    ['initial', 'Initial'],
    ['in', '+ In'],
    ['out', '− Out'],
    ['reacted', '− Reacted'],
    ['final', '= Final'],
  ] as const;

  const constituents = $derived(
    Object.entries(run.summary?.constituents ?? {}).map(([id, { massBalance }]) => ({
      id,
      massBalance,
      ...inSystem(massBalance.unit, editor.units),
    })),
  );
  const parts = $derived(Object.entries(run.summary?.parts ?? {}));
  const links = $derived(Object.entries(run.summary?.links ?? {}));
  const water = $derived(inSystem('m3', editor.units));
</script>

{#snippet terms(balance: MassBalance, size: number)}
  {#each TERMS as [key] (key)}<td>{formatNumber(balance[key] / size, 5)}</td>{/each}
  <td>{formatNumber(balance.relativeError, 1)}</td>
{/snippet}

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
      {#each constituents as { id, massBalance, unit, size } (id)}
        <tr>
          <th class="text" scope="row">{id} <span class="muted">({unitLabel(unit)})</span></th>
          {@render terms(massBalance, size)}
        </tr>
        {#each parts as [name, part] (name)}
          <tr class="muted">
            <th class="text part" scope="row">in {name}</th>
            {@render terms(part.constituents[id].massBalance, size)}
          </tr>
        {/each}
      {/each}
    </tbody>
  </table>
  {#if links.length > 0}
    <table class="data-table" aria-label="Passed through links">
      <thead>
        <tr>
          <th class="text">Passed through link</th>
          <th>Water ({unitLabel(water.unit)})</th>
          {#each constituents as { id, unit } (id)}<th>{id} ({unitLabel(unit)})</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each links as [name, { volume, amounts }] (name)}
          <tr>
            <th class="text" scope="row">{name}</th>
            <td>{formatNumber(volume / water.size, 5)}</td>
            {#each constituents as { id, size } (id)}<td>{formatNumber(amounts[id] / size, 5)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="note">What passes through a link goes out of one part and into the next, so the whole counts neither.</p>
  {/if}
{:else}
  <p class="empty">The budget comes when the run ends.</p>
{/if}

<style>
  .data-table .part {
    padding-left: 28px;
    font-weight: 400;
  }
  .note {
    padding: 8px 12px;
  }
</style>
