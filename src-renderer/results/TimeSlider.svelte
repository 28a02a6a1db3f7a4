<script lang="ts">
  import { frameTime } from '../../shared/results.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { timeLabel } from './labels.ts';

  const { run }: { run: ShownRun } = $props();
  const time = $derived(timeLabel(run.layout, frameTime(run.layout, results.frame)));
</script>

<input
  type="range"
  aria-label="Time"
  aria-valuetext={time}
  min="0"
  max={run.layout.frameCount - 1}
  bind:value={results.frame}
/>
<span aria-hidden="true">{time}</span>

<style>
  input {
    flex: 1;
    min-width: 60px;
    margin: 0 0 0 8px;
  }
  span {
    width: 68px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
