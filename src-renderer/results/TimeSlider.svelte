<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { frameTime } from '../../shared/results.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { elapsedLabel, timeLabel } from './labels.ts';

  const { run }: { run: ShownRun } = $props();
  /** A whole run plays in this time, unless it has so few frames that each would stay too long. */
  const PLAY_MS = 15_000;
  const FRAME_MS = { shortest: 50, longest: 300 };

  const seconds = $derived(frameTime(run.layout, results.frame));
  const time = $derived(timeLabel(run.layout, seconds));
  const frameCount = $derived(run.layout.frameCount);
  let playing = $state(false);

  function toggle(): void {
    playing = !playing;
    if (playing && results.frame >= run.frames - 1) results.frame = 0;
  }

  $effect(() => {
    if (!playing) return;
    const interval = Math.max(FRAME_MS.shortest, Math.min(FRAME_MS.longest, PLAY_MS / frameCount));
    const step = Math.max(1, Math.round((frameCount * interval) / PLAY_MS));
    const timer = setInterval(() => {
      results.frame += step;
      if (results.frame === frameCount - 1) playing = false;
    }, interval);
    return () => clearInterval(timer);
  });
</script>

<IconButton icon={playing ? Pause : Play} label={playing ? 'Pause' : 'Play'} onclick={toggle} />
<input type="range" aria-label="Time" aria-valuetext={time} min="0" max={frameCount - 1} bind:value={results.frame} />
<span aria-hidden="true" class:dated={run.layout.start} title={elapsedLabel(run.layout, seconds)}>{time}</span>

<style>
  input {
    flex: 1;
    min-width: 40px;
    margin: 0;
  }
  span {
    flex: none;
    min-width: 58px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .dated {
    min-width: 112px;
  }
</style>
