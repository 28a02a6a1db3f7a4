<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import Menu, { type MenuItem } from '../../controls/Menu.svelte';
  import { results } from '../../state/results.svelte.ts';
  import { candidates, isOnShow, isOverlaid, toggleOverlay } from './candidates.ts';

  const offered = $derived(candidates().filter((candidate) => !isOnShow(candidate)));
  const items: MenuItem[] = $derived([
    ...offered.map((candidate) => {
      const hasRun = results.runOf(candidate.comparison) !== undefined;
      const hint = !hasRun ? 'Not run' : isOverlaid(candidate) ? '✓' : undefined;
      return {
        label: candidate.label,
        group: candidate.group,
        hint,
        disabled: !hasRun,
        run: () => toggleOverlay(candidate),
      };
    }),
    {
      label: 'Overlay nothing',
      separated: true,
      disabled: results.overlaid.length === 0,
      run: () => (results.comparisons = []),
    },
  ]);
</script>

{#if offered.length > 0 || results.overlaid.length > 0}
  <Menu label="Overlay" {items}>
    <Layers size={14} />Overlay
    {#if results.overlaid.length > 0}<span class="badge">{results.overlaid.length}</span>{/if}
  </Menu>
{/if}
