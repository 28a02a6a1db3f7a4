import { dataRows, isComment } from './find-header.ts';
import type { Findings } from './findings.ts';
import { knownUnit, parseHeading, splitBasis, type Heading } from './headings.ts';
import { bare, columnTitled, type Layout, type ValueColumn } from './layout.ts';
import type { Grid, Row } from './split-table.ts';

/** For a file whose comments have been cut off. */
export const USGS_PARAMETERS = new Map([
  ['00010', 'Temperature, water, degrees Celsius'],
  ['00035', 'Wind speed, miles per hour'],
  ['00060', 'Discharge, cubic feet per second'],
  ['00065', 'Gage height, feet'],
  ['00095', 'Specific conductance, microsiemens per centimeter'],
  ['00300', 'Dissolved oxygen, milligrams per liter'],
  ['80154', 'Suspended sediment concentration, milligrams per liter'],
]);
export const STATISTICS = new Map(
  Object.entries({ '00001': 'maximum', '00002': 'minimum', '00003': 'mean', '00008': 'median' }),
);
const PARAMETER_COLUMN = /^x?(\d*)[_ ](\d{5})(?:[_ ](\d{5}))?$/i;
const DESCRIPTION = /^#\s+(\d+)\s+(\d{5})\s+(?:\d{5}\s+)?(\S.*)$/;
const MOLECULES = { nitrogen: 'N', phosphorus: 'P', nitrate: 'NO3', nitrite: 'NO2', orthophosphate: 'PO4' };

/** "Discharge, cubic feet per second (Mean)" holds a name and a unit, among other phrases. */
export function usgsHeading(description: string): Heading {
  const { text, basis } = splitBasis(
    description
      .replace(/ \((?:mean|m\w+imum|median|sum|instantaneous)\)/i, '')
      .replace(/ at 25 degrees Celsius/i, '')
      .replace(
        / as (nitrogen|phosphorus|nitrate|nitrite|orthophosphate)\b/,
        (_, name: keyof typeof MOLECULES) => ` as ${MOLECULES[name]}`,
      ),
  );
  const phrases = text.split(', ');
  const at = phrases.findLastIndex((phrase, index) => index > 0 && knownUnit(phrase.replace('short tons', 'tons')));
  if (at < 0) return { ...parseHeading(text), basis };
  return {
    name: phrases.toSpliced(at, 1).join(', '),
    unit: knownUnit(phrases[at].replace('short tons', 'tons'))!,
    basis,
  };
}

function rdbValues(titles: string[], descriptions: Map<string, string>): ValueColumn[] {
  return titles.flatMap((title, column) => {
    const [, series, parameter, statistic] = PARAMETER_COLUMN.exec(title) ?? [];
    if (!parameter) return [];
    const description = descriptions.get(`${Number(series)} ${parameter}`) ?? USGS_PARAMETERS.get(parameter);
    const { name, ...measure } = usgsHeading(description ?? 'Parameter');
    const qualified = statistic ? `${name}, ${STATISTICS.get(statistic) ?? `statistic ${statistic}`}` : name;
    const remark = columnTitled(titles, new RegExp(`^${bare(title)}cd$`));
    return [{ ...measure, name: `${qualified} (${parameter})`, column, remark }];
  });
}

/** "5s 15s 20d 14n", under the header. */
const isWidthRow = ({ cells }: Row): boolean =>
  cells.filter((cell) => /^\d+[sdn]$/i.test(cell)).length > cells.length / 2;

const isRdbHeader = ({ cells }: Row): boolean =>
  cells.some((cell) => PARAMETER_COLUMN.test(cell)) && columnTitled(cells, /^date(?:time)?$/) !== undefined;

/** USGS time series. A file of several sites has a header for each. */
export function rdbLayouts({ rows }: Grid, findings: Findings): Layout[] {
  if (!rows.slice(0, 5000).some(isRdbHeader)) return [];
  const descriptions = new Map<string, string>();
  const blocks: { titles: string[]; values: ValueColumn[]; rows: Row[] }[] = [];
  for (const row of rows) {
    if (isComment(row)) {
      const [, series, parameter, description] =
        DESCRIPTION.exec(row.cells.filter(Boolean).join(', ').slice(0, 500)) ?? [];
      if (parameter) descriptions.set(`${Number(series)} ${parameter}`, description);
    } else if (isRdbHeader(row))
      blocks.push({ titles: row.cells, values: rdbValues(row.cells, descriptions), rows: [] });
    else if (!isWidthRow(row)) blocks.at(-1)?.rows.push(row);
  }
  return blocks.map(({ titles, values, rows }) => {
    const site = columnTitled(titles, /^siteno$/);
    return {
      rows: dataRows({ titles, units: [], rows }, findings),
      time: { kind: 'calendar', date: columnTitled(titles, /^date(?:time)?$/)!, zone: columnTitled(titles, /^tzcd$/) },
      values,
      site: site === undefined ? undefined : { column: site, unit: '' },
      isAgency: true,
    };
  });
}

/** Each pattern has the title in the older layout and in WQX 3. */
const PORTAL = {
  value: /^resultmeasure(?:value)?$/,
  date: /^activitystartdate$/,
  time: /^activitystarttime(?:time)?$/,
  zone: /^activitystarttime(?:timezonecode|zone)$/,
  site: /^(?:monitoring)?locationidentifier$/,
  characteristic: /^(?:characteristicname|resultcharacteristic)$/,
  fraction: /^resultsamplefraction(?:text)?$/,
  statistic: /^(?:statisticalbasecode|resultstatisticalbase)$/,
  medium: /^activitymedia(?:name)?$/,
  unit: /^resultmeasure(?:measureunitcode|unit)$/,
  basis: /^(?:methodspeci(?:fic)?ationname|resultmethodspeciation)$/,
  detection: /^result(?:detectionconditiontext|resultdetectioncondition)$/,
  qualifier: /^(?:result)?measurequalifiercode$/,
  limit: /^(?:detectionquantitationlimitmeasuremeasurevalue|detectionlimitmeasurea)$/,
  limitUnit: /^(?:detectionquantitationlimitmeasuremeasureunitcode|detectionlimitmeasureunita)$/,
  activity: /^activitytypecode$/,
  status: /^result(?:measure)?statusidentifier$/,
};

/** Results from the Water Quality Portal. */
export function portalLayouts({ rows }: Grid, findings: Findings): Layout[] {
  const required = [PORTAL.value, PORTAL.date, PORTAL.characteristic];
  const header = rows
    .slice(0, 50)
    .findIndex(({ cells }) => required.every((title) => columnTitled(cells, title) !== undefined));
  if (header < 0) return [];
  const titles = rows[header].cells;
  const at = (role: keyof typeof PORTAL): number => columnTitled(titles, PORTAL[role]) ?? -1;
  const [activity, status, medium] = [at('activity'), at('status'), at('medium')];
  const samples = dataRows({ titles, units: [], rows: rows.slice(header + 1) }, findings).filter(({ line, cells }) => {
    if (/blank|spike|reference|calibration/i.test(cells[activity] ?? ''))
      findings.note('Skipped a quality-control sample', line);
    else if (/^rejected$/i.test(cells[status] ?? '')) findings.note('Skipped a rejected result', line);
    else return true;
    return false;
  });
  const hasOtherMedia = samples.some(({ cells }) => !/^(?:water)?$/i.test(cells[medium] ?? ''));
  return [
    {
      rows: samples,
      time: { kind: 'calendar', date: at('date'), time: at('time'), zone: at('zone') },
      values: [{ column: at('value'), name: '', unit: '', remark: at('qualifier') }],
      site: { column: at('site'), unit: '' },
      names: [at('characteristic'), at('fraction'), at('statistic'), hasOtherMedia ? medium : -1],
      unit: at('unit'),
      basis: at('basis'),
      detection: at('detection'),
      limit: at('limit'),
      limitUnit: at('limitUnit'),
      isAgency: true,
    },
  ];
}
