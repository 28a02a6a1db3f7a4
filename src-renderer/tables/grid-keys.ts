import type { Cursor } from './cursor.svelte.ts';
import type { Place, Sheet } from './sheet.ts';

const PAGE = 10;

const STEPS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE, 0],
  PageDown: [PAGE, 0],
};

/** Where a key leads from a cell, if it is one that moves. With Ctrl it goes as far as the values do. */
export function destination(event: KeyboardEvent, { row, column }: Place, sheet: Sheet): Place | undefined {
  const far = event.ctrlKey || event.metaKey;
  const [lastRow, lastColumn] = [sheet.rowCount - 1, sheet.columns.length - 1];
  if (event.key === 'Home') return { row: far ? 0 : row, column: 0 };
  if (event.key === 'End') return { row: far ? lastRow : row, column: lastColumn };
  const [down, across] = STEPS[event.key] ?? [];
  if (down === undefined || across === undefined) return undefined;
  if (!far) return { row: row + down, column: column + across };
  return down ? { row: down > 0 ? lastRow : 0, column } : { row, column: across > 0 ? lastColumn : 0 };
}

/** The next cell in reading order. There is none beyond the blank last row's first, where Tab leaves the table. */
export function tabbed({ row, column }: Place, back: boolean, { rowCount, columns }: Sheet): Place | undefined {
  const next = row * columns.length + column + (back ? -1 : 1);
  if (next < 0 || (!back && row === rowCount)) return undefined;
  return { row: Math.floor(next / columns.length), column: next % columns.length };
}

/** The keys that act on the selected cells while nothing is being typed. False for any other. */
export function act(event: KeyboardEvent, cursor: Cursor, sheet: Sheet): boolean {
  const key = (event.ctrlKey || event.metaKey ? 'ctrl+' : '') + event.key.toLowerCase();
  if (key === 'delete' || key === 'backspace') cursor.clear();
  else if (key === 'ctrl+delete' || key === 'ctrl+backspace') cursor.removeRows();
  else if (key === 'ctrl+d') cursor.fillDown();
  else if (key === 'ctrl+a') {
    cursor.moveTo({ row: 0, column: 0 });
    cursor.moveTo({ row: sheet.rowCount - 1, column: sheet.columns.length - 1 }, true);
  } else return false;
  return true;
}
