import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installed } from '../../workers/installation.ts';

/** The fonts of a PDF report. They come from npm packages, and the build copies them to dist/node/fonts. */

export interface Face {
  /** From the folder of the packages. */
  path: string;
  /** The code points that it may have. Without them, any. */
  ranges?: [number, number][];
}

const fontFolder = (): string => installed(import.meta.filename.endsWith('.ts') ? 'node_modules' : 'dist/node/fonts');

export const readFontFile = (path: string): Buffer => readFileSync(join(fontFolder(), path));

const DEJAVU = 'dejavu-fonts-ttf';
const NOTO = ['noto-sans-sc', 'noto-sans-kr', 'noto-sans-devanagari', 'noto-sans-thai'];

/** Fontsource splits a family into small files, and lists the characters of each. */
function subsetsOf(family: string, weight: number): Face[] {
  const subsets = JSON.parse(readFontFile(`@fontsource/${family}/unicode.json`).toString()) as Record<string, string>;
  return Object.entries(subsets)
    .reverse()
    .map(([subset, ranges]) => ({
      path: `@fontsource/${family}/files/${family}-${subset.replace(/[[\]]/g, '')}-${weight}-normal.woff`,
      ranges: ranges.split(',').map((range) => {
        const [first, last = first] = range.slice('U+'.length).split('-');
        return [parseInt(first, 16), parseInt(last, 16)];
      }),
    }));
}

/** In order of preference. DejaVu has mathematics, Arabic, Hebrew, Armenian and Georgian. Only Inter is set in bold. */
export const facesOf = (bold: boolean): Face[] => [
  ...subsetsOf('inter', bold ? 600 : 400),
  { path: `${DEJAVU}/ttf/DejaVuSans.ttf` },
  ...NOTO.flatMap((family) => subsetsOf(family, 400)),
];

/** Every file that must be shipped, with the licences. */
export function shippedFontFiles(): string[] {
  const listed = ['inter', ...NOTO].flatMap((family) =>
    ['unicode.json', 'LICENSE'].map((name) => `@fontsource/${family}/${name}`),
  );
  return [...new Set([...facesOf(false), ...facesOf(true)].map(({ path }) => path)), ...listed, `${DEJAVU}/LICENSE`];
}
