<script lang="ts">
  import { untrack } from 'svelte';
  import { getIn, type Path } from '../../../shared/scenario/path.ts';
  import Dialog from '../../controls/Dialog.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { slopeFormula, slopeOf, type Slope } from '../../views/basin/depth-edits.ts';
  import type { Water } from '../../views/basin/shape.ts';
  import { metres } from '../../views/scene.ts';
  import LengthEntry from './LengthEntry.svelte';
  import { isDialogSettled } from './settled.ts';

  const { path, water, onclose }: { path: Path; water: Water; onclose: () => void } = $props();
  const written: Record<keyof Slope, unknown> = $state(untrack(() => slopeOf(getIn(editor.document, path), water)));
  const slope = $derived({
    atShore: metres(written.atShore),
    greatest: metres(written.greatest),
    distance: metres(written.distance),
  });
  const fault = $derived.by(() => {
    if (slope.atShore < 0) return 'The depth at the shore must not be negative.';
    if (slope.greatest <= 0 || slope.distance <= 0) return 'The greatest depth and its distance must be more than 0.';
    return slope.greatest < slope.atShore ? 'The greatest depth must not be less than that at the shore.' : undefined;
  });
  /** Of the sketch, in which the greatest depth is at 80. */
  const bank = $derived(fault ? 12 : 12 + (68 * slope.atShore) / slope.greatest);

  function onsubmit(): void {
    if (fault || !isDialogSettled()) return;
    editor.set(path, slopeFormula(slope), 'Depth');
    onclose();
  }
</script>

<Dialog title="Depth from the distance to shore" {onclose} {onsubmit}>
  <svg viewBox="0 0 440 92" aria-hidden="true">
    <path class="water" d="M20 12V{bank}L170 80H270L420 {bank}V12Z" />
    <path class="bed" d="M0 6H20V{bank}L170 80H270L420 {bank}V6H440" />
    <path class="guide" d="M170 12V80" />
  </svg>
  <div class="row">
    <LengthEntry label="At the shore" bind:value={written.atShore} />
    <LengthEntry label="Greatest depth" bind:value={written.greatest} />
    <LengthEntry label="Reached at" bind:value={written.distance} />
  </div>
  {#if fault}<p class="note fault" role="alert">{fault}</p>{/if}
  <p class="note">
    This replaces the depth with a formula, which follows the shoreline and the islands when you change them.
    {#if !water.shoreline}There is no shoreline yet, so the grid's border stands for it.{/if}
  </p>
  {#snippet buttons()}<button class="button primary">Set depth</button>{/snippet}
</Dialog>

<style>
  .water {
    fill: var(--water-soft);
  }
  .bed,
  .guide {
    fill: none;
    stroke: var(--text-muted);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .guide {
    stroke-width: 1;
    stroke-dasharray: 3 3;
  }
</style>
