<!-- A list of elements as a sheet. Its active row is the selection. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import { samePath, type Path } from '../../shared/scenario/path.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { plural } from '../../shared/units/format.ts';
  import { Cursor } from './cursor.svelte.ts';
  import Grid from './Grid.svelte';
  import { ListSheet } from './list-sheet.ts';

  const { list }: { list: Path } = $props();
  /** The properties wait for the cursor to rest, so that a held arrow key runs freely. */
  const SETTLE_MS = 120;

  const sheet = $derived(new ListSheet(editor.document, list, editor));
  const cursor = new Cursor(() => sheet);
  const activeRow = $derived(cursor.active.row);
  const chosen = $derived(Math.min(cursor.range.bottom + 1, sheet.rowCount) - cursor.range.top);

  $effect(() => {
    const { selection } = editor;
    untrack(() => {
      const row = Number(selection.at(-1));
      if (samePath(selection.slice(0, -1), list) && row !== activeRow) {
        cursor.draft = undefined;
        cursor.moveTo({ ...cursor.active, row });
      }
    });
  });
  $effect(() => {
    const path = [...list, activeRow];
    const timer = setTimeout(() => {
      if (!samePath(path, editor.selection)) editor.select(activeRow < sheet.rowCount ? path : list);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  });
</script>

<Grid {sheet} {cursor} />
<div class="row">
  <span class="note truncate">
    Type to fill the selected cells. Paste from a spreadsheet, with or without headings.
  </span>
  <span class="spacer"></span>
  <button class="button quiet" disabled={chosen === 0} onclick={() => cursor.removeRows()}>
    <Trash size={13} />Delete {plural(chosen || 1, 'row')}
  </button>
</div>

<style>
  .row {
    --control-height: 24px;
    flex: none;
    padding: 2px 6px 2px 10px;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
</style>
