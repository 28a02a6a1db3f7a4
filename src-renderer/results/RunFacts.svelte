<!-- What is needed to judge a result, kept in view under it. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { RunSummary } from '../../shared/results.ts';
  import { results } from '../state/results.svelte.ts';
  import { formatNumber, formatTime, plural } from '../units/format.ts';

  const { summary }: { summary: RunSummary } = $props();
  const { steps, warnings } = $derived(summary);
  const worstError = $derived(
    Math.max(...Object.values(summary.constituents).map(({ massBalance }) => Math.abs(massBalance.relativeError))),
  );
  const facts = $derived(
    `Budget error ${formatNumber(worstError, 1)} · ${plural(summary.cells, 'cell')} · ` +
      (steps.count > 0
        ? `${plural(steps.count, 'step')} of up to ${formatTime(steps.longest)}, chosen by ${steps.chosenBy}`
        : 'steady state'),
  );
</script>

<div class="row">
  <span class="note truncate spacer" title={facts}>{facts}</span>
  {#if warnings.length > 0}
    <button class="badge doubt row" onclick={() => (results.tab = 'problems')}>
      <TriangleAlert size={12} />{plural(warnings.length, 'warning')}
    </button>
  {/if}
</div>

<style>
  div {
    flex: none;
    height: 26px;
    padding: 0 8px 0 12px;
    border-top: 1px solid var(--border);
  }
  button {
    flex: none;
    gap: 4px;
  }
</style>
