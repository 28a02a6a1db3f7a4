import bidiFactory, { type Bidi } from 'bidi-js';
import { create, type Font } from 'fontkit';
import { facesOf, readFontFile, type Face } from './font-files.ts';

export interface TextStyle {
  size: number;
  colour: string;
  bold?: boolean;
}

/** A stretch of one font and one direction. */
interface Run {
  text: string;
  font: string;
  level: number;
}

const REPLACEMENT = '\uFFFD';
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;
const LATIN_1 = /^[\x20-\x7E\xA0-\xAC\xAE-\xFF]*$/;
/** A line may break after a space or a hyphen, and between characters of scripts that use no spaces. A number keeps its unit. */
const BREAKS = /(?<=\D |\p{L}-)(?! )|(?<=\d )(?=\d|\S{6})|(?<=[\u3000-\u9FFF])(?=[\u3041-\u9FFF])/u;

/** Its types describe an ES module, but Node loads it as CommonJS. */
const bidi = (bidiFactory as unknown as () => Bidi)();
const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });
const graphemes = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** Rule L2 of the Unicode bidirectional algorithm: from the highest level down, reverse each stretch at or above it. */
function inVisualOrder(runs: Run[]): Run[] {
  const ordered = [...runs];
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let first = 0, end = 0; first < ordered.length; first = ++end) {
      while (ordered[end]?.level >= level) end++;
      ordered.splice(first, end - first, ...ordered.slice(first, end).reverse());
    }
  }
  return ordered;
}

/** The font library reverses a run that has right-to-left letters, but no other, and mirrors no bracket. */
function directed(run: Run): Run {
  if (run.level % 2 === 0) return run;
  const mirrored = [...run.text].map((character) => bidi.getMirroredCharacter(character) ?? character);
  return { ...run, text: (RIGHT_TO_LEFT.test(run.text) ? mirrored : mirrored.reverse()).join('') };
}

/** Sets lines of text in any script that the fonts cover, and notes the characters that they do not. */
export class Typesetter {
  readonly unprinted = new Set<string>();
  private readonly document: PDFKit.PDFDocument;
  private readonly faces = [facesOf(false), facesOf(true)];
  private readonly fonts = new Map<string, Font>();
  private readonly widths = new Map<string, number>();

  constructor(document: PDFKit.PDFDocument) {
    this.document = document;
  }

  width(text: string, { size, bold = false }: TextStyle): number {
    return size * this.runsOf(text, bold).reduce((sum, run) => sum + this.runWidth(run), 0);
  }

  /** The width of the longest piece within which a line should not break. */
  longestWord(text: string, style: TextStyle): number {
    return text
      .split('\n')
      .flatMap((line) => line.split(BREAKS))
      .reduce((most, word) => Math.max(most, this.width(word.trimEnd(), style)), 0);
  }

  wrap(text: string, style: TextStyle, width: number): string[] {
    return text.split(/\r?\n/).flatMap((paragraph) => {
      const fits = (word: string): boolean => this.width(word.trimEnd(), style) <= width + 0.01;
      if (paragraph.length < 200 && fits(paragraph)) return [paragraph];
      const lines = [''];
      let used = 0;
      for (const word of paragraph.split(BREAKS).flatMap((each) => (fits(each) ? each : graphemes(each)))) {
        if (used > 0 && used + this.width(word.trimEnd(), style) > width + 0.01) [lines[lines.length], used] = ['', 0];
        lines[lines.length - 1] += word;
        used += this.width(word, style);
      }
      return lines.map((line) => line.trimEnd());
    });
  }

  /** `y` is the baseline. An outline is drawn in place of the letters' fill. */
  draw(text: string, x: number, y: number, { size, colour, bold = false }: TextStyle, outline = false): void {
    for (const run of this.runsOf(text, bold)) {
      const width = size * this.runWidth(run);
      // With `features` the run is shaped whole, and not word by word.
      const options = {
        lineBreak: false,
        baseline: 'alphabetic' as const,
        features: run.level > 0 ? [] : undefined,
        stroke: outline,
      };
      this.document.font(run.font, size).fillColor(colour).text(run.text, x, y, options);
      x += width;
    }
  }

  private runWidth({ text, font, level }: Run): number {
    const key = `${font} ${text}`;
    const width =
      this.widths.get(key) ?? this.document.font(font, 1).widthOfString(text, { features: level > 0 ? [] : undefined });
    this.widths.set(key, width);
    return width;
  }

  private runsOf(written: string, bold: boolean): Run[] {
    if (LATIN_1.test(written)) return [{ text: written, font: this.fontFor('a', bold)!, level: 0 }];
    const text = written
      .toWellFormed()
      .normalize()
      .replace(/\p{Cc}/gu, ' ');
    const levels = RIGHT_TO_LEFT.test(text) ? bidi.getEmbeddingLevels(text, 'ltr').levels : undefined;
    const runs: Run[] = [];
    for (const { segment, index } of segmenter.segment(text)) {
      const [visible, level, last] = [segment.replace(INVISIBLE, ''), levels?.[index] ?? 0, runs.at(-1)];
      if (visible === '') continue;
      const font = visible === ' ' && level > 0 && last ? last.font : this.fontFor(visible, bold);
      if (!font) for (const character of visible) this.unprinted.add(character);
      // Joiners choose the forms of letters, so they stay.
      const joined = segment.replace(INVISIBLE, (mark) => (/\u200C|\u200D/.test(mark) ? mark : ''));
      const run = font
        ? { text: joined, font, level }
        : { text: REPLACEMENT, font: this.fontFor(REPLACEMENT, bold)!, level };
      if (last?.font === run.font && last.level === level) last.text += run.text;
      else runs.push(run);
    }
    return inVisualOrder(runs).map(directed);
  }

  /** The first font that has every character of a grapheme. */
  private fontFor(grapheme: string, bold: boolean): string | undefined {
    const points = [...grapheme].map((character) => character.codePointAt(0)!);
    const has = ({ path, ranges }: Face, point: number): boolean =>
      (ranges?.some(([first, last]) => point >= first && point <= last) ?? true) &&
      this.load(path).hasGlyphForCodePoint(point);
    return this.faces[Number(bold)].find((face) => points.every((point) => has(face, point)))?.path;
  }

  private load(path: string): Font {
    if (!this.fonts.has(path)) {
      const bytes = readFontFile(path);
      this.fonts.set(path, create(bytes) as Font);
      this.document.registerFont(path, bytes);
    }
    return this.fonts.get(path)!;
  }
}
