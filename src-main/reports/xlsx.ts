import { zipSync } from 'fflate';
import { escaped } from './markup.ts';
import { cellText, type Cell, type Table } from './report.ts';

/** Tables as an Office Open XML workbook (ECMA-376). Text is written as inline strings, so it can never be a formula. */

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Positions in `cellXfs`. */
const [HEADER, DATE, TEXT] = [1, 2, 3];
const STYLES = `<styleSheet ${MAIN}>
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/><xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/>
<xf numFmtId="164" fontId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="0" fontId="0" xfId="0" quotePrefix="1" applyAlignment="1"><alignment wrapText="1"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
/** Excel counts a 29 February 1900 that never was, so earlier dates are written as text. */
const FIRST_SERIAL = 61;
const LONGEST_TEXT = 32_767;
const LONGEST_NAME = 31;

const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function textXml(address: string, text: string, style: number): string {
  // Excel would read _x0041_ as "A".
  const literal = escaped(text.slice(0, LONGEST_TEXT)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return text && `<c r="${address}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${literal}</t></is></c>`;
}

function cellXml(address: string, cell: Cell): string {
  const value = typeof cell === 'object' && cell !== null ? (cell.value ?? cell.text) : cell;
  if (typeof value === 'string') return textXml(address, value, TEXT);
  if (!(value instanceof Date)) return Number.isFinite(value) ? `<c r="${address}"><v>${value}</v></c>` : '';
  const serial = SERIAL_OF_1970 + value.getTime() / DAY_MS;
  if (serial < FIRST_SERIAL) return textXml(address, value.toISOString().slice(0, 19), TEXT);
  return `<c r="${address}" s="${DATE}"><v>${serial}</v></c>`;
}

function sheetXml({ columns, rows }: Table): string {
  const names = columns.map((_, index) => columnName(index));
  const widths = columns.map((title, column) => {
    const lengths = rows
      .slice(0, 200)
      .map(({ [column]: cell }) =>
        typeof cell === 'object' && cell?.value instanceof Date ? 19 : cellText(cell).length,
      );
    const width = Math.min(80, Math.max(11, title.length, ...lengths) + 2);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  const header = columns.map((title, column) => textXml(`${names[column]}1`, title, HEADER));
  const body = rows.map(
    (row, index) =>
      `<row r="${index + 2}">${row.map((cell, column) => cellXml(`${names[column]}${index + 2}`, cell)).join('')}</row>`,
  );
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  return `<worksheet ${MAIN}>${frozen}<cols>${widths.join('')}</cols><sheetData><row r="1">${header.join('')}</row>${body.join('')}</sheetData></worksheet>`;
}

/** Short, without the marks that Excel forbids, and distinct in any letter case. */
function sheetNames(tables: Table[]): string[] {
  const used = new Set<string>();
  return tables.map((table) => {
    const stem = table.name.replace(/[[\]:*?/\\']/g, '_');
    let name = stem.slice(0, LONGEST_NAME);
    for (let count = 2; used.has(name.toLowerCase()); count++) name = `${stem.slice(0, LONGEST_NAME - 4)} ${count}`;
    used.add(name.toLowerCase());
    return name;
  });
}

function relationships(targets: [type: string, target: string][]): string {
  const links = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

function contentTypes(sheetPaths: string[]): string {
  const parts = [
    ['workbook.xml', 'sheet.main'],
    ['styles.xml', 'styles'],
    ...sheetPaths.map((path) => [path, 'worksheet']),
  ];
  const overrides = parts.map(
    ([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>';
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join('')}</Types>`;
}

export function xlsx(tables: Table[]): Uint8Array {
  const paths = tables.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const sheets = sheetNames(tables).map(
    (name, index) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const part = (xml: string): Uint8Array =>
    Buffer.from(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
  return zipSync({
    '[Content_Types].xml': part(contentTypes(paths)),
    '_rels/.rels': part(relationships([['officeDocument', 'xl/workbook.xml']])),
    'xl/workbook.xml': part(
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': part(
      relationships([...paths.map((path): [string, string] => ['worksheet', path]), ['styles', 'styles.xml']]),
    ),
    'xl/styles.xml': part(STYLES),
    ...Object.fromEntries(tables.map((table, index) => [`xl/${paths[index]}`, part(sheetXml(table))])),
  });
}
