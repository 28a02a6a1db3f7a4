/** What `report` can write, by the ending of the file's name. */
export const REPORT_FORMATS = {
  pdf: { label: 'PDF report', about: 'The finding, maps, charts, tables, inputs and method, ready to sign.' },
  html: { label: 'HTML report', about: 'The same report as one web page that needs no other file.' },
  xlsx: { label: 'Excel workbook', about: "The report's tables and every station series, as numbers and dates." },
  csv: { label: 'Tidy CSV', about: 'One row for each station, constituent and output time.' },
  geojson: { label: 'GeoJSON map', about: "Cells and stations with their values, in the source's coordinates." },
  tif: { label: 'GeoTIFF grid', about: 'One constituent in a basin, for a GIS.' },
  asc: { label: 'ASCII grid', about: 'One constituent in a basin, as an ESRI grid.' },
  nc: { label: 'NetCDF fields', about: 'The fields through time, by the CF conventions.' },
} as const;

export type ReportFormat = keyof typeof REPORT_FORMATS;

export const REPORT_ENDINGS = Object.keys(REPORT_FORMATS) as ReportFormat[];

export const isMap = (format: ReportFormat): format is 'geojson' | 'tif' | 'asc' | 'nc' =>
  ['geojson', 'tif', 'asc', 'nc'].includes(format);

/** The formats that can hold a comparison of scenarios and an accuracy statement. */
export const isDocument = (format: ReportFormat): boolean => ['pdf', 'html', 'xlsx'].includes(format);
