import PDFDocument from 'pdfkit';
import { COLOURS, type Report } from '../report.ts';
import { Typesetter, type TextStyle } from './typesetter.ts';

const MARGIN = { side: 50, top: 52, bottom: 58 };
const LEADING = 1.42;

export const lineHeight = ({ size }: TextStyle): number => LEADING * size;

/** A PDF that is filled from the top of each page down. Lengths are in points. */
export class Pages {
  readonly document: PDFKit.PDFDocument;
  readonly type: Typesetter;
  readonly left = MARGIN.side;
  readonly width: number;
  y = MARGIN.top;
  private readonly bottom: number;

  constructor({ paper, title }: Report) {
    // With no default font, the library reads no file of its own.
    this.document = new PDFDocument({
      size: paper,
      margin: 0,
      font: '',
      bufferPages: true,
      lang: 'en',
      info: { Title: title, Creator: 'Thalweg' },
    });
    this.type = new Typesetter(this.document);
    this.width = this.document.page.width - 2 * MARGIN.side;
    this.bottom = this.document.page.height - MARGIN.bottom;
  }

  get room(): number {
    return this.bottom - this.y;
  }

  /** Turns the page unless there is this much room. Says whether it did. */
  need(height: number): boolean {
    if (height <= this.room || this.y === MARGIN.top) return false;
    this.document.addPage();
    this.y = MARGIN.top;
    return true;
  }

  /** Space that is dropped at the top of a page. */
  skip(height: number): void {
    if (this.y > MARGIN.top) this.y += height;
  }

  /** Draws a line of text whose box begins at `top`. */
  line(text: string, x: number, top: number, style: TextStyle): void {
    this.type.draw(text, x, top + lineHeight(style) / 2 + 0.36 * style.size, style);
  }

  /** Flows text over as many pages as it needs. */
  write(text: string, style: TextStyle): void {
    for (const line of this.type.wrap(text, style, this.width)) {
      this.need(lineHeight(style));
      this.line(line, this.left, this.y, style);
      this.y += lineHeight(style);
    }
  }

  rule(y: number, colour = COLOURS.rule, left: number = this.left, width = this.width): void {
    this.document
      .moveTo(left, y)
      .lineTo(left + width, y)
      .lineWidth(0.5)
      .stroke(colour);
  }

  async finish(footer: string): Promise<Uint8Array> {
    const { document, type, left, width } = this;
    const style = { size: 7, colour: COLOURS.muted };
    const { count } = document.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      const number = `Page ${page + 1} of ${count}`;
      document.switchToPage(page);
      type.draw(footer, left, this.bottom + 28, style);
      type.draw(number, left + width - type.width(number, style), this.bottom + 28, style);
    }
    document.end();
    const pieces: Buffer[] = [];
    for await (const piece of document) pieces.push(Buffer.from(piece));
    return Buffer.concat(pieces);
  }
}
