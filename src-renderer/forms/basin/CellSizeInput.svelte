<!-- The cell size, with which the columns and rows change so that the grid covers the same water. -->
<script lang="ts">
  import { LIMITS } from '../../../shared/limits.ts';
  import { getIn, type Path } from '../../../shared/scenario/path.ts';
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { counted } from '../../../shared/wording.ts';
  import TextInput from '../../controls/TextInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { readEntry, showQuantity } from '../../units/entry.ts';
  import { unitLabel } from '../../../shared/units/format.ts';
  import { setCellSize } from '../../views/basin/edits.ts';
  import { fittedGrid } from '../../views/basin/fit-grid.ts';
  import { isTooFine } from '../../views/basin/shape.ts';
  import { applyToLake } from '../../views/basin/tools.svelte.ts';
  import { metres } from '../../views/scene.ts';

  const { body, ...input }: { body: Path; label: string; id?: string; invalid?: boolean } = $props();
  const written = $derived(getIn(editor.document, [...body, 'grid', 'cellSize']));
  const shown = $derived(showQuantity(written, DIMENSIONS.length, editor.units));

  function check(text: string): string | undefined {
    const entry = readEntry(text, DIMENSIONS.length, shown.unit);
    if (!entry.ok) return entry.problems[0].message;
    if (metres(entry.value) <= 0) return 'It must be more than 0.';
    const grid = fittedGrid(editor.document, body, metres(entry.value));
    if (!grid || !isTooFine(grid)) return undefined;
    return `That makes ${counted(grid.columns * grid.rows)} cells, and ${counted(LIMITS.cells)} is the most.`;
  }

  function oncommit(text: string): void {
    const entry = readEntry(text, DIMENSIONS.length, shown.unit);
    if (entry.ok) applyToLake(setCellSize(editor.document, body, entry.value));
  }
</script>

<TextInput {...input} value={shown.text} suffix={unitLabel(shown.unit)} {check} {oncommit} />
