<!-- What differs between this scenario as it is now and another, or one of its own runs. -->
<script lang="ts">
  import Select from '../../controls/Select.svelte';
  import { editor, scenarioName } from '../../state/editor.svelte.ts';
  import { query } from '../../state/query.svelte.ts';
  import { results } from '../../state/results.svelte.ts';
  import { plural } from '../../../shared/units/format.ts';
  import LongList from '../LongList.svelte';
  import { candidates, isOnShow, isOverlaid, toggleOverlay } from './candidates.ts';
  import { differences } from './differences.ts';

  let chosenKey = $state<string>();
  const offered = $derived(candidates());
  const chosen = $derived(
    offered.find(({ key }) => key === chosenKey) ??
      offered.find(isOverlaid) ??
      offered.find((candidate) => results.outdated || !isOnShow(candidate)),
  );
  const runId = $derived(chosen && 'runId' in chosen.comparison ? chosen.comparison.runId : undefined);
  const ran = query('run:get', () => (runId ? { runId } : undefined));
  const other = $derived.by(() => {
    const comparison = chosen?.comparison;
    if (comparison && 'scenarioId' in comparison)
      return editor.scenarios.find(({ id }) => id === comparison.scenarioId)?.document;
    return ran.answer?.request.runId === runId ? ran.answer?.reply.document : undefined;
  });
  const rows = $derived(other && differences(editor.document, other, editor.units));
  const canOverlay = $derived(chosen && results.run && results.runOf(chosen.comparison) && !isOnShow(chosen));

  function overlay(): void {
    if (chosen && !isOverlaid(chosen)) toggleOverlay(chosen);
    results.tab = 'series';
  }
</script>

<div class="controls row">
  <span class="muted">Compare with</span>
  <Select
    label="Compare with"
    options={offered.map(({ key, label }) => ({ value: key, label }))}
    value={chosen?.key}
    onchange={(to) => (chosenKey = to)}
  />
  {#if rows}<span class="note" role="status">{plural(rows.length, 'difference')}</span>{/if}
  <span class="spacer"></span>
  <button class="button" disabled={!canOverlay} title={canOverlay ? undefined : 'Both need results.'} onclick={overlay}>
    Overlay results
  </button>
</div>
{#if rows?.length}
  <LongList items={rows}>
    {#snippet children(shown)}
      <table class="data-table" aria-label="Differences">
        <thead>
          <tr>
            <th class="text">What</th>
            <th class="text">{chosen?.label}</th>
            <th class="text">{scenarioName(editor.document)} (now)</th>
            <th>Change</th>
          </tr>
        </thead>
        <tbody>
          {#each shown as { path, where, here, there, change }, index (index)}
            <tr>
              <th class="text" scope="row"><button onclick={() => editor.reveal(path)}>{where.join(' › ')}</button></th>
              <td class="text">{there}</td>
              <td class="text">{here}</td>
              <td>{change}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/snippet}
  </LongList>
{:else if rows}
  <p class="empty">The two describe the same model.</p>
{/if}

<style>
  .controls {
    --control-height: 26px;
    flex: none;
    padding: 6px 8px 6px 12px;
  }
  .controls :global(select) {
    max-width: 280px;
  }
  .data-table .text {
    white-space: normal;
    overflow-wrap: anywhere;
  }
  th button {
    color: var(--accent);
  }
  th button:hover {
    text-decoration: underline;
  }
</style>
