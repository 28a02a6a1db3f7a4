<!-- Offers to fit the grid, once typed corners or counts have parted it from the shoreline. -->
<script lang="ts">
  import type { Path } from '../../../shared/scenario/path.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { fitGrid } from '../../views/basin/edits.ts';
  import { fittedGrid } from '../../views/basin/fit-grid.ts';
  import { gridOf } from '../../views/basin/shape.ts';
  import { applyToLake } from '../../views/basin/tools.svelte.ts';

  const { body }: { body: Path } = $props();
  const [grid, fitted] = $derived([gridOf(editor.document, body), fittedGrid(editor.document, body)]);
</script>

{#if grid?.columns !== fitted?.columns || grid?.rows !== fitted?.rows || String(grid?.origin) !== String(fitted?.origin)}
  <button class="button" onclick={() => applyToLake(fitGrid(editor.document, body))}>
    Fit the grid to the shoreline
  </button>
{/if}
