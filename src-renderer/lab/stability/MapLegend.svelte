<script lang="ts">
  import { criterionLabel } from '../../../shared/lab/stability-wording.ts';
  import type { Criterion } from '../../../shared/lab/stability.ts';
  import { lookOf } from '../../results/look.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { SHADE_OPACITY, strokeOf } from './paint-map.ts';
  import { stability } from './stability.svelte.ts';

  const { criteria, hasMarks }: { criteria: Criterion[]; hasMarks: boolean } = $props();
  const look = $derived(lookOf(preferences.dark));

  /** A criterion with no edge on the map says why. */
  function remark(index: number): string {
    const region = stability.regions.at(index);
    if (!region) return '…';
    if (region.outlines.length === 0) return ': always above 1';
    const isFrame = region.outlines
      .flat()
      .every((point) => point.some((value, axis) => value === 0 || value === stability.extent?.[axis]));
    return isFrame ? ': never above 1' : '';
  }
</script>

<ul aria-label="Legend" class="note">
  <li>
    <svg aria-hidden="true">
      <rect width="22" height="12" rx="2" fill={look.curves[0]} opacity={SHADE_OPACITY} />
    </svg>Stable
  </li>
  {#each criteria as criterion, index (criterion)}
    {@const { colour, dash, width } = strokeOf(criterion, look)}
    <li>
      <svg aria-hidden="true">
        <path d="M0 6H22" stroke={colour} stroke-width={width} stroke-dasharray={dash.join(' ')} />
      </svg>
      {criterionLabel(criterion, stability.study)}{remark(index)}
    </li>
  {/each}
  {#if hasMarks}
    <li>
      <svg aria-hidden="true">
        <circle cx="4" cy="6" r="3.5" fill={look.text} /><path
          d="M13 2l8 8m0-8l-8 8"
          stroke={look.text}
          stroke-width="2"
        />
      </svg>
      Your cells
    </li>
  {/if}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 16px;
    margin: 0;
    padding: 10px 16px 2px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  svg {
    width: 22px;
    height: 12px;
  }
</style>
