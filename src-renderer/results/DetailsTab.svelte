<script lang="ts">
  import type { PartSummary } from '../../shared/results.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { formatNumber, formatTime, unitLabel } from '../../shared/units/format.ts';
  import { inSystem } from './labels.ts';
  import LongList from './LongList.svelte';
  import { factsOf } from './run-details.ts';

  const { run }: { run: ShownRun } = $props();
  const COLUMNS = [
    ['flow', 'Flow out', 'm3/s'],
    ['depth', 'Depth', 'm'],
    ['width', 'Width', 'm'],
    ['velocity', 'Velocity', 'm/s'],
    ['dispersion', 'Dispersion', 'm2/s'],
  ] as const;

  const columns = $derived(COLUMNS.map(([key, title, base]) => ({ key, title, ...inSystem(base, editor.units) })));
  const parts: [string, PartSummary][] = $derived(
    run.summary ? Object.entries(run.summary.parts ?? { '': run.summary }) : [],
  );
</script>

{#each parts as [name, part] (name)}
  {#if name}<h2 class="caption">{name}</h2>{/if}
  <dl>
    {#each factsOf(part, editor.units, results.isSteady) as [title, text] (title)}
      <div class:wide={text.length > 28}>
        <dt class="note">{title}</dt>
        <dd>{text}</dd>
      </div>
    {/each}
  </dl>
  {#if part.reaches}
    <LongList items={part.reaches}>
      {#snippet children(reaches)}
        <table class="data-table" aria-label="Reaches {name}">
          <thead>
            <tr>
              <th class="text">Reach, at time 0</th>
              {#each columns as { key, title, unit } (key)}<th>{title} ({unitLabel(unit)})</th>{/each}
              <th>Travel time</th>
            </tr>
          </thead>
          <tbody>
            {#each reaches as reach (reach.id)}
              <tr>
                <th class="text" scope="row">{reach.id}</th>
                {#each columns as { key, size } (key)}<td>{formatNumber(reach[key] / size)}</td>{/each}
                <td>{reach.travelTime === null ? '–' : formatTime(reach.travelTime)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/snippet}
    </LongList>
  {/if}
{:else}
  <p class="empty">The details come when the run ends.</p>
{/each}

<style>
  h2 {
    padding: 12px 12px 0;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
    gap: 8px 12px;
    margin: 10px 12px;
  }
  .wide {
    grid-column: span 2;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
  .data-table :is(th, td) {
    padding-inline: 0 12px;
  }
  .data-table .text {
    padding-left: 12px;
  }
</style>
