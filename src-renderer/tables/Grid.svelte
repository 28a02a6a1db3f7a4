<!-- A sheet as a spreadsheet. Only the rows in view are drawn. -->
<script lang="ts">
  import { flushSync, untrack } from 'svelte';
  import { unitLabel } from '../../shared/units/format.ts';
  import type { Cursor } from './cursor.svelte.ts';
  import { act, destination, tabbed } from './grid-keys.ts';
  import { between, copied, type Cell, type Column, type Place, type Sheet } from './sheet.ts';
  import './grid.css';

  /** A compact grid shares its width between its columns. */
  const { sheet, cursor, compact }: { sheet: Sheet; cursor: Cursor; compact?: boolean } = $props();
  const id = $props.id();
  const [ROW_HEIGHT, SPARE_ROWS, NUMBER_WIDTH] = [26, 4, 44];

  let grid = $state<HTMLElement>();
  let scrollTop = $state(0);
  let height = $state(0);
  /** Whether left and right move the caret, as after F2, or else to the next cell. */
  let isAmending = false;
  let hasLeft = false;

  const { active, range } = $derived(cursor);
  const heading = ({ title, unit }: Column): string => (unit && unit !== '1' ? `${title} (${unitLabel(unit)})` : title);
  const widths = $derived(
    sheet.columns.map((column) => Math.max(column.isNumeric ? 106 : 124, 6.8 * heading(column).length + 20)),
  );
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS));
  const last = $derived(Math.min(sheet.rowCount, Math.ceil((scrollTop + height) / ROW_HEIGHT) + SPARE_ROWS));
  const rows = $derived([...new Set([...between(first, last), active.row])].sort((a, b) => a - b));
  const cellAt = ({ row, column }: Place): Cell => (row < sheet.rowCount ? sheet.cell(row, column) : { text: '' });
  const current = $derived(cellAt(active));
  const refusal = $derived.by(() => {
    const outcome = cursor.draft === undefined ? undefined : sheet.write(cursor.pending.slice(0, 2));
    return outcome?.ok === false ? outcome.problems[0].message : undefined;
  });

  $effect(() => {
    const { row, column } = cursor.corner;
    untrack(() => scrollTo(row, column));
  });

  function scrollTo(row: number, column: number): void {
    if (!grid) return;
    const top = row * ROW_HEIGHT;
    grid.scrollTop = Math.min(top, Math.max(grid.scrollTop, top + 2 * ROW_HEIGHT - grid.clientHeight));
    const left = widths.slice(1, column).reduce((sum, width) => sum + width, 0);
    const right = left + NUMBER_WIDTH + widths[0] + widths[column];
    if (!compact) grid.scrollLeft = Math.min(left, Math.max(grid.scrollLeft, right - grid.clientWidth));
  }

  function edit(text: string, amend: boolean): void {
    if (current.isLocked) return;
    [cursor.draft, isAmending] = [text, amend];
    // The next key must find the input there.
    flushSync();
  }

  function onDraftKey(event: KeyboardEvent): boolean {
    const step = event.shiftKey ? -1 : 1;
    if (event.key === 'Escape') cursor.draft = undefined;
    else {
      const moves = event.key.startsWith('Arrow') && !isAmending;
      if (event.isComposing || !(moves || event.key === 'Enter' || event.key === 'Tab')) return false;
      const from = active;
      if (!cursor.commit()) return true;
      const next = event.key === 'Tab' ? tabbed(from, step < 0, sheet) : destination(event, from, sheet);
      cursor.moveTo(next ?? { ...from, row: from.row + step });
    }
    grid?.focus();
    return true;
  }

  function onKey(event: KeyboardEvent): boolean {
    const isChord = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (event.key === 'Enter' && isChord) return false;
    if (cursor.draft !== undefined) return onDraftKey(event);
    const isTab = event.key === 'Tab' && !hasLeft;
    hasLeft = event.key === 'Escape' || (hasLeft && event.key === 'Shift');
    const extend = event.shiftKey && !isTab;
    const next = isTab
      ? tabbed(active, event.shiftKey, sheet)
      : destination(event, extend ? cursor.corner : active, sheet);
    if (next) cursor.moveTo(next, extend);
    else if (event.key === 'Enter' || event.key === 'F2') edit(current.text, true);
    else if ([...event.key].length === 1 && !isChord) edit(event.key, false);
    else return act(event, cursor, sheet);
    return true;
  }

  /** A heading selects its column and a row's number its row. */
  function point(event: PointerEvent, extend: boolean): void {
    const { row, column } = (event.target as Element).closest<HTMLElement>('[data-row], [data-column]')?.dataset ?? {};
    if (event.buttons !== 1 || (row ?? column) === undefined || event.target instanceof HTMLInputElement) return;
    if ((extend && document.activeElement !== grid) || !cursor.commit()) return;
    cursor.moveTo({ row: Number(row ?? 0), column: Number(column ?? 0) }, extend);
    if (row === undefined) cursor.moveTo({ row: sheet.rowCount - 1, column: Number(column) }, true);
    if (column === undefined) cursor.moveTo({ row: Number(row), column: sheet.columns.length - 1 }, true);
    grid?.focus();
  }

  function onClipboard(event: ClipboardEvent): void {
    const isBlock = event.type === 'paste' && /[\t\n]/.test(event.clipboardData?.getData('text/plain').trim() ?? '');
    if (isBlock && grid?.contains(document.activeElement)) {
      cursor.draft = undefined;
      grid.focus();
    }
    if (document.activeElement !== grid || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') return cursor.paste(event.clipboardData.getData('text/plain'));
    event.clipboardData.setData('text/plain', copied(sheet, range));
    if (event.type === 'cut') cursor.clear();
  }
</script>

<svelte:document oncopy={onClipboard} oncut={onClipboard} onpaste={onClipboard} />
<div
  class="sheet"
  class:compact
  role="grid"
  tabindex="0"
  aria-label={sheet.label}
  aria-multiselectable="true"
  aria-rowcount={sheet.rowCount + 2}
  aria-activedescendant="{id}-active"
  aria-describedby="{id}-remark"
  style:--row-height="{ROW_HEIGHT}px"
  style:--number-width="{NUMBER_WIDTH}px"
  style:--columns={widths.map((width) => (compact ? 'minmax(0, 1fr)' : `${width}px`)).join(' ')}
  bind:this={grid}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  onkeydown={(event) => onKey(event) && event.preventDefault()}
  onpointerdown={(event) => point(event, event.shiftKey)}
  onpointermove={(event) => point(event, true)}
  ondblclick={() => cursor.draft === undefined && edit(current.text, true)}
>
  <div role="row" aria-rowindex="1">
    <div role="columnheader"><span class="visually-hidden">Row</span></div>
    {#each sheet.columns as column, index (index)}
      <div role="columnheader" class:numeric={column.isNumeric} data-column={index}>{heading(column)}</div>
    {/each}
  </div>
  <div role="rowgroup" style:height="{(sheet.rowCount + 1) * ROW_HEIGHT}px">
    {#each rows as row (row)}
      <div role="row" aria-rowindex={row + 2} style:top="{row * ROW_HEIGHT}px">
        <div role="rowheader" data-row={row}>{row < sheet.rowCount ? row + 1 : 'New'}</div>
        {#each sheet.columns as { title, isNumeric }, column (column)}
          {@const { text, fallback, isLocked, fault, doubt } = cellAt({ row, column })}
          {@const isActive = row === active.row && column === active.column}
          <div
            role="gridcell"
            id={isActive ? `${id}-active` : undefined}
            class={{ numeric: isNumeric, active: isActive, doubt, unset: text === '' }}
            aria-selected={row >= range.top && row <= range.bottom && column >= range.left && column <= range.right}
            aria-invalid={fault ? true : undefined}
            aria-readonly={isLocked}
            title={fault ?? doubt}
            data-row={row}
            data-column={column}
          >
            {#if isActive && cursor.draft !== undefined}
              <input
                aria-label="{sheet.label}, row {row + 1}, {title}"
                aria-invalid={refusal !== undefined}
                data-draft={refusal ? 'refused' : 'pending'}
                list="{id}-choices"
                autocomplete="off"
                spellcheck="false"
                bind:value={cursor.draft}
                onblur={() => untrack(() => cursor.commit())}
                {@attach (input) => input.focus()}
              />
            {:else}{text || fallback}{/if}
          </div>
        {/each}
      </div>
    {/each}
  </div>
</div>
<datalist id="{id}-choices">
  {#each (cursor.draft !== undefined && current.choices?.()) || [] as choice, index (index)}
    <option value={choice}></option>
  {/each}
</datalist>
<p id="{id}-remark" class="sheet-remark note {refusal || current.fault ? 'fault' : 'doubt'}" aria-live="polite">
  {refusal ?? current.fault ?? current.doubt ?? ''}
</p>
