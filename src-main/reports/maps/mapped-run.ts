import { toDigits } from '../../../shared/digits.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Geometry, RunLayout, RunSummary } from '../../../shared/results.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { moment, quote, suggestion } from '../../../shared/wording.ts';
import { mapFrame, type MapFrame } from '../../importers/geo/crs.ts';

/** A finished run. A `ResultReader` has the layout and both functions. */
export interface MappedRun {
  document: ScenarioDocument;
  summary: RunSummary;
  version: string;
  layout: RunLayout;
  /** The latest frame with fields at or before the one asked for. */
  field(variable: number, frame: number): { time: number; values: Float32Array };
  greatest(variable: number): Float32Array;
}

export interface MapChoice {
  /** The id of a constituent, or of a property of the water. A grid takes the first constituent, and the rest take all. */
  variable?: string;
  /** In seconds; the latest field at or before it is taken. By default, each cell's greatest value over the run. */
  time?: number;
  /** Of a linked scenario. By default, the first that suits the format. */
  part?: string;
}

/** One body of water in a run. */
export interface Body {
  geometry: Geometry;
  scenario: BodyScenario;
  frame: MapFrame;
}

export function bodiesOf({ document, layout }: MappedRun, { part }: MapChoice): Body[] {
  const whole = requireScenario(document);
  const parts = layout.geometries.flatMap((geometry) => geometry.part ?? []);
  if (part !== undefined && !parts.includes(part)) {
    refuse('', `There is no part ${quote(part)}. ${suggestion(part, parts)}`);
  }
  return layout.geometries
    .filter((geometry) => part === undefined || geometry.part === part)
    .map((geometry) => {
      const scenario = whole.model === 'linked' ? whole.parts.find(({ id }) => id === geometry.part)!.scenario : whole;
      return { geometry, scenario, frame: mapFrame('coordinates' in scenario ? scenario.coordinates : undefined) };
    });
}

export function variablesOf({ layout }: MappedRun, { variable }: MapChoice): number[] {
  const ids = layout.variables.map(({ id }) => id);
  if (variable === undefined) return ids.map((_, index) => index);
  if (!ids.includes(variable)) refuse('', `There is no variable ${quote(variable)}. ${suggestion(variable, ids)}`);
  return [ids.indexOf(variable)];
}

/** A variable in every cell of a body, and when it had those values. */
export function valuesOf(
  run: MappedRun,
  { firstCell, cellCount }: Geometry,
  variable: number,
  { time }: MapChoice,
): { values: Float32Array; when: string } {
  const own = (values: Float32Array): Float32Array => values.subarray(firstCell, firstCell + cellCount);
  if (time === undefined) return { values: own(run.greatest(variable)), when: 'greatest over the run' };
  const { duration, outputEvery, frameCount } = run.layout;
  if (!(time >= 0 && time <= duration)) refuse('', `The time must be from 0 to ${moment(duration)}.`);
  const field = run.field(variable, time === duration ? frameCount - 1 : Math.floor(time / outputEvery + 1e-9));
  return { values: own(field.values), when: `at ${moment(field.time)}` };
}

/** Names of letters, digits and underscores, each different from the others and from those `taken`. */
export function plainNames(ids: string[], taken: string[]): string[] {
  const used = new Set(taken);
  return ids.map((id) => {
    const stem = id.replace(/\W+/g, '_').replace(/^(?![a-z])/i, 'v');
    let name = stem;
    for (let count = 2; used.has(name); count++) name = `${stem}_${count}`;
    used.add(name);
    return name;
  });
}

/** Stored fields have the 7 digits of a 32-bit float. */
export const shortNumber = (value: number): number => toDigits(value, 7);
