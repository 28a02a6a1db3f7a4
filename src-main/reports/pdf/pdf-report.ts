import { listOf } from '../../../shared/wording.ts';
import type { MadeReport } from '../report-job.ts';
import { COLOURS, TONES, type Block, type Report } from '../report.ts';
import { lineHeight, Pages } from './pages.ts';
import { drawFigure } from './pdf-figure.ts';
import { pdfTable } from './pdf-table.ts';
import type { TextStyle } from './typesetter.ts';

const STYLES = {
  kind: { size: 8.5, colour: COLOURS.accent, bold: true },
  title: { size: 21, colour: COLOURS.text, bold: true },
  subtitle: { size: 10, colour: COLOURS.muted },
  heading: { size: 13, colour: COLOURS.text, bold: true },
  subheading: { size: 9.5, colour: COLOURS.text, bold: true },
  paragraph: { size: 9.2, colour: COLOURS.text },
  note: { size: 7.8, colour: COLOURS.muted },
} satisfies Record<string, TextStyle>;

const SPACE_BEFORE = { heading: 14, subheading: 6, paragraph: 0, note: 0 };
const SIGNATURE_HEIGHT = 46;
/** A figure shrinks this far rather than leave a gap at the foot of a page. */
const SMALLEST_FIGURE = 0.85;

/** A block that has been measured. `lead` is the room that it needs to begin on a page. */
interface Piece {
  lead: number;
  /** It must not end a page. */
  keepWithNext?: boolean;
  draw(): void;
}

const heightOf = (pages: Pages, text: string, style: TextStyle): number =>
  pages.type.wrap(text, style, pages.width).length * lineHeight(style);

function textPiece(pages: Pages, type: keyof typeof SPACE_BEFORE, text: string): Piece {
  const after = type === 'heading' ? 9 : 4;
  return {
    lead: SPACE_BEFORE[type] + Math.min(60, heightOf(pages, text, STYLES[type])) + after,
    keepWithNext: type !== 'paragraph',
    draw() {
      pages.skip(SPACE_BEFORE[type]);
      pages.write(text, STYLES[type]);
      if (type === 'heading') {
        pages.document.outline.addItem(text);
        pages.rule(pages.y + 1);
      }
      pages.skip(after);
    },
  };
}

function calloutPiece(pages: Pages, { tone, title, text }: Extract<Block, { type: 'callout' }>): Piece {
  const { ink, fill } = TONES[tone];
  const linesOf = (words: string, style: TextStyle): { line: string; style: TextStyle }[] =>
    pages.type.wrap(words, style, pages.width - 24).map((line) => ({ line, style }));
  const lines = [...linesOf(title, { size: 10.5, colour: ink, bold: true }), ...linesOf(text, STYLES.paragraph)];
  const lead = lines.reduce((height, { style }) => height + lineHeight(style), 14);
  function draw(): void {
    const { document, left, y, width } = pages;
    document.rect(left, y, width, lead).fill(fill).rect(left, y, 2.5, lead).fill(ink);
    pages.y += 7;
    for (const { line, style } of lines) {
      pages.line(line, left + 13, pages.y, style);
      pages.y += lineHeight(style);
    }
    pages.y += 13;
  }
  return { lead, draw };
}

function drawSignatures(pages: Pages, roles: string[]): void {
  for (const role of roles) {
    pages.y += SIGNATURE_HEIGHT;
    [role, 'Signature', 'Date'].forEach((title, index) => {
      const left = pages.left + 0.4 * index * pages.width;
      pages.rule(pages.y - 12, COLOURS.muted, left, (index < 2 ? 0.37 : 0.2) * pages.width);
      pages.line(title, left, pages.y - 10, STYLES.note);
    });
  }
}

function pieceOf(pages: Pages, block: Block): Piece {
  if (block.type === 'callout') return calloutPiece(pages, block);
  if (block.type === 'table') return pdfTable(pages, block.table);
  if (block.type === 'signatures')
    return { lead: block.roles.length * SIGNATURE_HEIGHT, draw: () => drawSignatures(pages, block.roles) };
  if (block.type !== 'figure') return textPiece(pages, block.type, block.text);
  const { drawing, caption } = block;
  const below = 4 + heightOf(pages, caption, STYLES.note);
  return {
    lead: (SMALLEST_FIGURE * drawing.height * pages.width) / drawing.width + below,
    draw() {
      drawFigure(pages, drawing, pages.room - below);
      pages.skip(3);
      pages.write(caption, STYLES.note);
      pages.skip(14);
    },
  };
}

function drawBlocks(pages: Pages, blocks: Block[]): void {
  const pieces = blocks.map((block) => pieceOf(pages, block));
  // Signatures stay with the record that they sign.
  const sticks = (index: number): boolean =>
    index + 1 < pieces.length && (pieces[index].keepWithNext || blocks[index + 1].type === 'signatures');
  const room = (index: number): number => pieces[index].lead + (sticks(index) ? room(index + 1) + 10 : 0);
  pieces.forEach((piece, index) => {
    pages.need(index > 0 && sticks(index - 1) ? piece.lead : room(index));
    piece.draw();
  });
}

function unprintedNote(characters: string[]): string {
  const codes = characters.map((each) => `U+${each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`);
  return `The PDF's fonts lack ${listOf(codes, 'and')}, so \uFFFD is printed instead. The HTML report keeps every character.`;
}

/** `unprinted` is the note on characters that an earlier setting found no font for. */
function typeset(report: Report, unprinted?: string): Pages {
  const pages = new Pages(report);
  pages.write('Water-quality report', STYLES.kind);
  pages.write(report.title, STYLES.title);
  pages.write(report.subtitle, STYLES.subtitle);
  pages.skip(report.blocks[0].type === 'callout' || unprinted ? 12 : 2);
  const notice: Block[] = unprinted
    ? [{ type: 'callout', tone: 'doubt', title: 'Some characters could not be printed', text: unprinted }]
    : [];
  drawBlocks(pages, [...notice, ...report.blocks]);
  return pages;
}

export async function pdfReport(report: Report): Promise<MadeReport> {
  const first = typeset(report);
  const notes = first.type.unprinted.size > 0 ? [unprintedNote([...first.type.unprinted])] : [];
  const pages = notes.length > 0 ? typeset(report, notes[0]) : first;
  return { bytes: await pages.finish(report.footer), notes };
}
