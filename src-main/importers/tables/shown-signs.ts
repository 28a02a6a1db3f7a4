import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** Laboratories often store a non-detect as a plain number, whose number format puts the "<" before it. */

const STYLES = 'xl/styles.xml';
const NUMBER_CELL = /<c( [^<>]*)>(?:<f\b[^<>]*>(?:[^<>]*<\/f>)?)?<v>([-\d.eE+]+)<\/v><\/c>/g;

const attribute = (tag: string, name: string): string | undefined => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

/** For each cell style, the sign that its format starts with, as XML writes it. */
function signsOfStyles(xml: string): (string | undefined)[] {
  const signs = new Map(
    (xml.match(/<numFmt [^<]*/g) ?? []).map((tag) => [
      attribute(tag, 'numFmtId'),
      /^(?:&quot;|\\)?(&[lg]t;|[>≤≥])/.exec(attribute(tag, 'formatCode') ?? '')?.[1],
    ]),
  );
  const styles = xml.slice(xml.indexOf('<cellXfs'), xml.indexOf('</cellXfs>'));
  return (styles.match(/<xf\b[^<]*/g) ?? []).map((tag) => signs.get(attribute(tag, 'numFmtId')));
}

/** The workbook with each such number as the text that it shows. */
export function withShownSigns(bytes: Uint8Array): Uint8Array {
  const styles = unzipSync(bytes, { filter: ({ name }) => name === STYLES })[STYLES];
  const signs = styles ? signsOfStyles(strFromU8(styles)) : [];
  if (!signs.some(Boolean)) return bytes;
  const files = unzipSync(bytes);
  for (const path of Object.keys(files).filter((path) => /worksheets\/[^/]+\.xml$/.test(path))) {
    const xml = strFromU8(files[path]).replace(NUMBER_CELL, (cell, tag: string, value: string) => {
      const sign = signs[Number(attribute(tag, 's'))];
      if (!sign || (attribute(tag, 't') ?? 'n') !== 'n') return cell;
      // With an exponent, 0.125 cannot pass for thousands.
      const text = sign + Number(value).toExponential();
      return `<c${tag.replace(' t="n"', '')} t="inlineStr"><is><t>${text}</t></is></c>`;
    });
    files[path] = strToU8(xml);
  }
  return zipSync(files, { level: 0 });
}
