<!-- A map's gridded values as text, to paste from a spreadsheet or copy to one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { gridCorners } from '../../../shared/basin/shore-distance.ts';
  import type { Grid } from '../../../shared/scenario/basin-values.ts';
  import { getIn, listAt, objectAt } from '../../../shared/scenario/path.ts';
  import { plainSpelling } from '../../../shared/units/parse-unit.ts';
  import { conversionTo } from '../../../shared/units/quantity.ts';
  import Dialog from '../../controls/Dialog.svelte';
  import TextInput from '../../controls/TextInput.svelte';
  import { bodyOf } from '../../document/elements.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { formatLength, unitLabel } from '../../../shared/units/format.ts';
  import { tidy } from '../../views/basin/rasters.ts';
  import { blockText, readBlock } from '../../views/basin/read-block.ts';
  import { gridOf } from '../../views/basin/shape.ts';
  import type { MapKey } from '../../views/basin/tools.svelte.ts';
  import { metres } from '../../views/scene.ts';
  import { firstFault } from '../field-props.ts';
  import LengthEntry from './LengthEntry.svelte';
  import { isDialogSettled } from './settled.ts';

  const { map, onclose }: { map: MapKey; onclose: () => void } = $props();
  const { path, label, dimension } = untrack(() => map);
  /** More would make the text box slow. */
  const MOST_SHOWN = 40_000;

  const grid = gridOf(editor.document, bodyOf(path));
  const present = objectAt(editor.document, path);
  const presentRows = listAt(present, ['values']);
  const isHidden = presentRows.length * listAt(presentRows, [0]).length > MOST_SHOWN;
  const usualUnit = conversionTo(dimension, dimension[editor.units]).ok ? dimension[editor.units] : dimension.base;

  let text = $state(isHidden ? '' : blockText(presentRows));
  let unit = $state(String(presentRows.length > 0 ? (present.unit ?? dimension.base) : usualUnit));
  const place: Record<'x' | 'y' | 'cellSize', unknown> = $state({
    x: getIn(present, ['origin', 0]) ?? grid?.origin[0] ?? 0,
    y: getIn(present, ['origin', 1]) ?? grid?.origin[1] ?? 0,
    cellSize: present.cellSize ?? grid?.cellSize ?? 1,
  });

  const block = $derived(text === '' ? undefined : readBlock(text));
  const values = $derived(block ? (block.ok ? block.value : []) : isHidden ? presentRows : []);
  const own: Grid = $derived({
    origin: [metres(place.x), metres(place.y)],
    cellSize: metres(place.cellSize),
    columns: listAt(values, [0]).length,
    rows: values.length,
  });
  const isReady = $derived(own.rows > 0 && own.cellSize > 0);
  const covers = $derived.by(() => {
    if (!grid) return true;
    const [[low, , high], [gridLow, , gridHigh]] = [own, grid].map(gridCorners);
    return [0, 1].every((axis) => Math.max(low[axis] - gridLow[axis], gridHigh[axis] - high[axis]) < grid.cellSize / 2);
  });

  function stretch({ origin: [x, y], cellSize, columns, rows }: Grid): void {
    Object.assign(place, { x, y, cellSize: tidy(cellSize * Math.max(columns / own.columns, rows / own.rows), 7) });
  }

  /** So that a paste replaces what is there. It waits for the dialog to open. */
  function selectAll(box: HTMLTextAreaElement): void {
    queueMicrotask(() => {
      box.setSelectionRange(0, box.value.length, 'backward');
      box.focus();
    });
  }

  function onsubmit(): void {
    if (!isReady || !isDialogSettled()) return;
    const { x, y, cellSize } = place;
    editor.set(path, { origin: [x, y], cellSize, ...(unit !== dimension.base && { unit }), values }, label);
    onclose();
  }
</script>

<Dialog title="{label}: gridded values" {onclose} {onsubmit}>
  <p class="note">
    Paste a block of numbers, with no headings. The top row is the northern one, and an empty cell is a gap.
  </p>
  <textarea
    class="control"
    class:invalid={block && !block.ok}
    aria-label="Values"
    placeholder={isHidden ? 'The present values are too many to show. They stay unless you paste others.' : undefined}
    spellcheck="false"
    bind:value={text}
    {@attach selectAll}></textarea>
  <div class="row">
    <LengthEntry label="West side, x" bind:value={place.x} />
    <LengthEntry label="South side, y" bind:value={place.y} />
    <LengthEntry label="Cell size" bind:value={place.cellSize} />
    <div class="unit">
      <span class="note" aria-hidden="true">Values are in</span>
      <TextInput
        label="Values are in"
        value={unitLabel(unit)}
        check={(typed) => firstFault(conversionTo(dimension, typed))}
        oncommit={(typed) => (unit = plainSpelling(typed))}
      />
    </div>
  </div>
  <div class="findings" role="status">
    {#if block && !block.ok}
      {#each block.problems as { message }, index (index)}<p class="note fault">{message}</p>{/each}
    {:else if !(own.cellSize > 0)}
      <p class="note fault">The cell size must be more than 0.</p>
    {:else if isReady}
      {@const [across, up] = [own.columns, own.rows].map((count) => formatLength(count * own.cellSize, editor.units))}
      <div class="row">
        <p class="note" class:doubt={!covers}>
          {own.columns} × {own.rows} values over {across} × {up}{covers
            ? '.'
            : ', which leaves part of the grid without.'}
        </p>
        <span class="spacer"></span>
        {#if grid && !covers}
          <button type="button" class="button" onclick={() => stretch(grid)}>Stretch over the grid</button>
        {/if}
      </div>
    {/if}
  </div>
  {#snippet buttons()}<button class="button primary" disabled={!isReady}>Use these values</button>{/snippet}
</Dialog>

<style>
  textarea {
    height: 200px;
    padding: 6px 8px;
    font: 12px/1.5 var(--font-code);
    white-space: pre;
    resize: none;
  }
  .unit {
    display: grid;
    flex: 1;
    gap: 3px;
    align-self: start;
  }
  .findings {
    min-height: var(--control-height);
  }
</style>
