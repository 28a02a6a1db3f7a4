import { importModel } from '../../../src-main/importers/geo/import-model.ts';
import { filesInMemory } from '../../../src-main/importers/geo/source-file.ts';

/** Small made-up files whose answers are known by construction. */

export const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

export const filesOf = (contents) =>
  filesInMemory(Object.entries(contents).map(([name, content]) => ({ name, bytes: bytesOf(content) })));

export const imported = async (contents, settings = {}, lake?) => importModel(filesOf(contents), settings, lake);

export const openQuestion = ({ questions }) => questions.find(({ answer }) => answer === undefined);

export const collection = (features, crs?) => ({
  type: 'FeatureCollection',
  ...(crs && { crs: { type: 'name', properties: { name: crs } } }),
  features: features.map(([type, coordinates, properties = {}]) => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  })),
});

export const UTM = 'EPSG:32633';
export const inUtm = ([x, y]) => [500_000 + x, 5_000_000 + y];

export const circle = (radius, [x, y] = [0, 0]) =>
  Array.from({ length: 121 }, (_, at) =>
    inUtm([x + radius * Math.cos((at * Math.PI) / 60), y + radius * Math.sin((at * Math.PI) / 60)]),
  );

/** A cone of radius 500 m and depth 10 m. */
export const coneDepth = (x, y) => 10 * (1 - Math.hypot(x, y) / 500);
export const CONE_VOLUME = (Math.PI * 500 ** 2 * 10) / 3;
export const coneShore = collection([['Polygon', [circle(500)], { name: 'Round Lake' }]], UTM);

const steps = (count, spacing) => Array.from({ length: count }, (_, at) => (at - (count - 1) / 2) * spacing);

export function coneSoundings(header = 'x,y,depth_m', value = coneDepth) {
  const points = steps(19, 50).flatMap((x) => steps(19, 50).map((y) => [x, y]));
  const rows = points
    .filter(([x, y]) => coneDepth(x, y) > 0)
    .map(([x, y]) => [...inUtm([x, y]), value(x, y).toFixed(2)]);
  return `${[header, ...rows].join('\n')}\n`;
}

/** 51 by 51 cells of 20 m about the cone's centre. */
export function asciiGrid(value, origin = 'xllcorner 499490\nyllcorner 4999490') {
  const rows = steps(51, -20).map((y) =>
    steps(51, 20)
      .map((x) => Number(value(x, y).toFixed(4)))
      .join(' '),
  );
  return `ncols 51\nnrows 51\n${origin}\ncellsize 20\nNODATA_value -9999\n${rows.join('\n')}\n`;
}

/** Two branches that meet, and the river below them. */
export const FORK = collection([
  [
    'LineString',
    [
      [-93.02, 45.02],
      [-93.012, 45.014],
      [-93.01, 45.01],
    ],
    { COMID: 1, GNIS_NAME: ' ', FromNode: 10, ToNode: 30, LENGTHKM: 1.5, TotDASqKM: 20 },
  ],
  [
    'LineString',
    [
      [-93, 45.02],
      [-93.01, 45.01],
    ],
    { COMID: 2, GNIS_NAME: ' ', FromNode: 20, ToNode: 30, LENGTHKM: 1.4, TotDASqKM: 10 },
  ],
  [
    'LineString',
    [
      [-93.01, 45.01],
      [-93.01, 45],
    ],
    { COMID: 3, GNIS_NAME: 'Fork Creek', FromNode: 30, ToNode: 40, LENGTHKM: 1.2, TotDASqKM: 35 },
  ],
]);

/** Integers take 5 columns and reals 13. A bigint is an integer, and text is a real as it is to be written. */
const otisFile = (records) =>
  `# made up\n${records
    .map((record) =>
      [record]
        .flat()
        .map((value) =>
          typeof value === 'bigint'
            ? String(value).padEnd(5)
            : (typeof value === 'string' ? value : value.toExponential(6)).padEnd(13),
        )
        .join(''),
    )
    .join('\n')}\n`;

/** 400 m of stream at 0.25 m/s, from hour 1 to hour 2, with any of its records replaced. */
export function otisModel(changes = {}) {
  const { flow, ...parameters } = {
    title: ['Brook | TITLE', 1n],
    times: [0.05, 0.05, 1, 2],
    ends: [0, 0],
    reaches: [1n, [40n, 400, 1, 0.5, 0]],
    solutes: [[1n, 0n, 0n]],
    stations: [[1n, 1n], 100],
    boundary: [
      [2n, 1n],
      [0, 0],
      [1, 10],
    ],
    flow: [0, 0.5, [0, 0, 2, 0]],
    ...changes,
  };
  return {
    'control.inp': '# names\nparams.inp\nq.inp\nsolute.out\n',
    'params.inp': otisFile(Object.values(parameters).flat()),
    'q.inp': otisFile(flow),
  };
}
