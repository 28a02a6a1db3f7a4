import { sum } from '../../../shared/sums.ts';
import { cellText, cellTone, COLOURS, numericColumns, TONES, type Cell, type Table } from '../report.ts';
import { lineHeight, type Pages } from './pages.ts';
import type { TextStyle } from './typesetter.ts';

const BODY: TextStyle = { size: 7.8, colour: COLOURS.text };
const HEAD: TextStyle = { size: 7.4, colour: COLOURS.muted, bold: true };
const PADDING = { across: 5.5, down: 2.8 };
/** A longer word is broken rather than let it widen its column. */
const WIDEST_WORD = 110;
/** A taller row is continued as a new one, so that it can cross a page. */
const MOST_LINES = 20;
/** A table that is no taller is kept on one page. */
const KEPT_WHOLE = 170;

interface Row {
  cells: { lines: string[]; style: TextStyle }[];
  height: number;
}

function styleOf(cell: Cell): TextStyle {
  const tone = cellTone(cell);
  return tone ? { ...BODY, colour: TONES[tone].ink, bold: true } : BODY;
}

/** Narrow columns get all that they want, and the wide ones share the rest, none below its longest word. */
function columnWidths({ type, width }: Pages, { columns, rows }: Table): number[] {
  const measures = columns.map((title, column) => {
    let [least, wanted] = [type.longestWord(title, HEAD), 0];
    for (const { [column]: cell } of rows) {
      const [text, style] = [cellText(cell).slice(0, 300), styleOf(cell)];
      least = Math.max(least, type.longestWord(text, style));
      wanted = Math.max(wanted, ...text.split('\n').map((line) => type.width(line, style)));
    }
    const padded = (length: number): number => length + 2 * PADDING.across + 0.5;
    return {
      least: padded(Math.min(least, WIDEST_WORD)),
      wanted: padded(Math.max(least, wanted)),
      title: padded(type.width(title, HEAD)),
    };
  });
  const roomy = measures.map(({ wanted, title }) => Math.max(wanted, title));
  const under = (cap: number): number[] => measures.map(({ least, wanted }) => Math.max(least, Math.min(wanted, cap)));
  let cap = width;
  while (cap > 0 && sum(under(cap)) > width) cap--;
  const widths = sum(roomy) <= width ? roomy : under(cap);
  return widths.map((each) => (each * width) / sum(widths));
}

function layOut({ type }: Pages, texts: string[], styles: TextStyle[], widths: number[]): Row[] {
  const wrapped = texts.map((text, column) => type.wrap(text, styles[column], widths[column] - 2 * PADDING.across));
  const count = Math.max(...wrapped.map((lines) => lines.length));
  return Array.from({ length: Math.ceil(count / MOST_LINES) }, (_, part) => ({
    cells: wrapped.map((lines, column) => ({
      lines: lines.slice(part * MOST_LINES, (part + 1) * MOST_LINES),
      style: styles[column],
    })),
    height: Math.min(MOST_LINES, count - part * MOST_LINES) * lineHeight(BODY) + 2 * PADDING.down,
  }));
}

/** `lead` is the room that it needs to begin on this page. The header is repeated on each page. */
export function pdfTable(pages: Pages, table: Table): { lead: number; draw(): void } {
  const widths = columnWidths(pages, table);
  const numeric = numericColumns(table);
  const [header] = layOut(
    pages,
    table.columns,
    table.columns.map(() => HEAD),
    widths,
  );
  const rows = table.rows.flatMap((row) => layOut(pages, row.map(cellText), row.map(styleOf), widths));
  const heightOf = (some: Row[]): number => header.height + sum(some.map(({ height }) => height));
  const lead = heightOf(rows) <= KEPT_WHOLE ? heightOf(rows) : heightOf(rows.slice(0, 2));

  function drawRow(row: Row): void {
    if (row === header) pages.document.rect(pages.left, pages.y, pages.width, row.height).fill(COLOURS.shade);
    row.cells.forEach(({ lines, style }, column) => {
      const left = pages.left + sum(widths.slice(0, column));
      const top = row === header ? row.height - PADDING.down - lines.length * lineHeight(BODY) : PADDING.down;
      lines.forEach((line, index) => {
        const inset = numeric[column]
          ? widths[column] - PADDING.across - pages.type.width(line, style)
          : PADDING.across;
        pages.line(line, left + inset, pages.y + top + index * lineHeight(BODY), style);
      });
    });
    pages.rule((pages.y += row.height));
  }

  function draw(): void {
    drawRow(header);
    for (const row of rows) {
      if (pages.need(row.height)) drawRow(header);
      drawRow(row);
    }
    pages.skip(10);
  }

  return { lead, draw };
}
