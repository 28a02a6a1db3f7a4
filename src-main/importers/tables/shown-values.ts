import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { toDigits } from '../../../shared/digits.ts';

/** A number format can change what a cell says: it may put "<" before a non-detect, or show 0.95 as 95%. */

const STYLES = 'xl/styles.xml';
const NUMBER_CELL = /<c( [^<>]*)>(?:<f\b[^<>]*>(?:[^<>]*<\/f>)?)?<v>([-\d.eE+]+)<\/v><\/c>/g;

const attribute = (tag: string, name: string): string | undefined => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

/** What a number format does to the meaning: the sign that it starts with, as XML writes it, and its factor. */
interface Shown {
  sign: string;
  factor: number;
}

/** Excel's own formats that have no entry in a workbook. */
const PERCENT_FORMATS: [string, string][] = [
  ['9', '0%'],
  ['10', '0.00%'],
];

function shownByStyle(xml: string): (Shown | undefined)[] {
  const declared = (xml.match(/<numFmt [^<]*/g) ?? []).map(
    (tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')] as const,
  );
  const codes = new Map([...PERCENT_FORMATS, ...declared]);
  const styles = xml.slice(xml.indexOf('<cellXfs'), xml.indexOf('</cellXfs>'));
  return (styles.match(/<xf\b[^<]*/g) ?? []).map((tag) => {
    const code = codes.get(attribute(tag, 'numFmtId')) ?? '';
    const sign = /^(?:&quot;|\\)?(&[lg]t;|[>≤≥])/.exec(code)?.[1] ?? '';
    // A percent sign in quotes, or after a backslash, is only a label.
    const factor = code.replace(/&quot;.*?&quot;|\\./g, '').includes('%') ? 100 : 1;
    return sign === '' && factor === 1 ? undefined : { sign, factor };
  });
}

/** The workbook with each such number as the text that it shows. */
export function withShownValues(bytes: Uint8Array): Uint8Array {
  const styles = unzipSync(bytes, { filter: ({ name }) => name === STYLES })[STYLES];
  const formats = styles ? shownByStyle(strFromU8(styles)) : [];
  if (!formats.some(Boolean)) return bytes;
  const files = unzipSync(bytes);
  for (const path of Object.keys(files).filter((path) => /worksheets\/[^/]+\.xml$/.test(path))) {
    const xml = strFromU8(files[path]).replace(NUMBER_CELL, (cell, tag: string, value: string) => {
      const shown = formats[Number(attribute(tag, 's'))];
      if (!shown || (attribute(tag, 't') ?? 'n') !== 'n') return cell;
      // With an exponent, 0.125 cannot pass for thousands.
      const text = shown.sign + toDigits(shown.factor * Number(value), 15).toExponential();
      return `<c${tag.replace(' t="n"', '')} t="inlineStr"><is><t>${text}</t></is></c>`;
    });
    files[path] = strToU8(xml);
  }
  return zipSync(files, { level: 0 });
}
