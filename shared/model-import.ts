import type { Point } from './scenario/basin-values.ts';
import type { ScenarioDocument } from './scenario/validate.ts';

/** What passes between the importers of models and those who call them. */

interface Setting {
  label: string;
  /** Of the command line's flag. */
  argument: string;
  help: string;
  options?: readonly string[];
}

/** All that a file may leave unsaid. Each is a flag of `import`, and a field of the app's dialog. */
const IMPORT_SETTINGS = {
  crs: {
    label: 'Coordinate system',
    argument: 'system',
    help: 'of files that give none: EPSG:n, WKT or a PROJ string',
  },
  lengthUnit: {
    label: 'Unit of length',
    argument: 'unit',
    help: 'of an OTIS model, or of coordinates in no known system',
    options: ['m', 'ft'],
  },
  cellSize: { label: 'Cell size', argument: 'length', help: 'of the model, such as "50 m"' },
  runoff: { label: 'Runoff (L/s per km²)', argument: 'number', help: 'litres a second from each km2 of a catchment' },
  snap: { label: 'Join lines within', argument: 'length', help: 'the widest gap between lines that meet' },
  outlet: {
    label: 'Outlet',
    argument: 'ids',
    help: 'the last line of each network, with commas between, or "as-drawn"',
  },
  lake: { label: 'Lake', argument: 'name', help: 'which of several shorelines, by name or by number from 1' },
  depth: { label: 'Uniform depth', argument: 'length', help: 'for a shoreline that comes without depths' },
  values: {
    label: 'Values are',
    argument: 'kind',
    help: "what a lake's numbers measure",
    options: ['depth', 'elevation'],
  },
  waterLevel: { label: 'Water level', argument: 'number', help: 'in the datum and unit of the elevations' },
  depthUnit: { label: 'Unit of depth', argument: 'unit', help: 'of depths or elevations', options: ['m', 'ft'] },
  depthColumn: { label: 'Depth column', argument: 'name', help: 'the column or attribute of depths or elevations' },
  east: { label: 'Eastward', argument: 'name', help: 'the column of eastings, or the grid of eastward currents' },
  strays: { label: 'Stray soundings', argument: 'action', help: 'what to do with them', options: ['drop', 'keep'] },
  speedUnit: { label: 'Unit of speed', argument: 'unit', help: 'of currents', options: ['m/s', 'cm/s', 'ft/s'] },
  frameUnit: { label: 'Unit of time', argument: 'unit', help: 'of currents', options: ['s', 'min', 'h', 'd'] },
  concentrationUnit: { label: 'Unit of concentration', argument: 'unit', help: "of an OTIS model's solutes" },
  wholeNumbers: {
    label: 'Numbers without a point',
    argument: 'reading',
    help: 'in OTIS files: as written, or with the decimals that OTIS implies',
    options: ['written', 'implied'],
  },
  encoding: { label: 'Code page', argument: 'name', help: 'of text that is not Unicode, such as windows-1252' },
  decimal: { label: 'Decimal mark', argument: 'mark', help: 'of numbers in text', options: ['point', 'comma'] },
} as const satisfies Record<string, Setting>;

export type SettingName = keyof typeof IMPORT_SETTINGS;
export type ImportSettings = Partial<Record<SettingName, string>>;

export const SETTING_NAMES = Object.keys(IMPORT_SETTINGS) as SettingName[];

export const settingOf = (name: SettingName): Setting => IMPORT_SETTINGS[name];

/** A setting that bears on the files at hand. */
export interface Question {
  setting: SettingName;
  /** What is not known, or the evidence for the answer. Empty once the user has answered. */
  text: string;
  choices?: { value: string; label: string }[];
  /** What the import went by. Without one the question is open, and there is no scenario. */
  answer?: string;
}

/** For the preview, in the model's metres. */
export interface Sketch {
  lines: Point[][];
  points: Point[];
  strays: Point[];
  /** Of currents, each as a line. */
  arrows?: Point[][];
}

export interface ModelImport {
  document: ScenarioDocument | null;
  facts: [label: string, value: string][];
  /** What was skipped or flagged, and why. */
  notes: string[];
  /** The basis of each value that was guessed. */
  guesses: string[];
  questions: Question[];
  sketch: Sketch;
}
