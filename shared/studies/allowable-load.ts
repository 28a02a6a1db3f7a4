import { z } from 'zod';
import { constituentReference } from '../scenario/constituent-schemas.ts';
import { objectsIn, readNames, textsAt, type Loose, type Names } from '../scenario/names.ts';
import { readQuantity, type Report } from '../scenario/read-values.ts';
import type { Standard } from '../scenario/standard-schema.ts';
import { object, readWith, reference } from '../scenario/value-schemas.ts';
import type { Place, Verdict } from '../standards/compliance.ts';
import { dimensionOf } from '../units/concentration.ts';
import { quote, suggestion } from '../wording.ts';
import { asWritten, readSettings, withSettings, writtenSettings } from './settings.ts';
import { idsIn, onlyOne } from './water-body.ts';

const RULE = /^(.*?[^=])\s*(<=?|>=?|≤|≥)\s*([^<>=]+)$/;

/** A standard that holds at all times, written as "oxygen>=5" or "lead <= 10 ug/L". A strict sign means the same. */
export function readRule(written: unknown, { constituents }: Names, report: Report): Standard {
  const id = typeof written === 'string' ? written.trim() : '';
  const [, constituent, relation, amount] = (id.length < 200 && RULE.exec(id)) || [];
  const unit = constituents.get(constituent);
  if (!relation) report(`Write a standard such as "oxygen>=5" or "lead<=10 ug/L", not ${quote(written)}.`);
  else if (!unit)
    report(`There is no constituent ${quote(constituent)}. ${suggestion(constituent, [...constituents.keys()])}`);
  if (!unit) return z.NEVER;
  return {
    id,
    constituent,
    bound: /[<≤]/.test(relation) ? 'maximum' : 'minimum',
    limit: readQuantity(asWritten(amount), { dimension: dimensionOf(unit, 'concentration'), above: 0 }, report),
    statistic: { type: 'instantaneous' },
  };
}

export const loadsIn = ({ loads, areaLoads }: Loose): Loose[] => [...objectsIn(loads), ...objectsIn(areaLoads)];

function settingsSchema(document: Loose) {
  const names = readNames(document);
  const ids = (noun: string, list: unknown) =>
    z.array(reference(noun, new Set(idsIn(list)), { title: noun })).prefault([]);
  return object({
    constituent: constituentReference(names),
    inflows: ids('inflow', document.inflows),
    loads: ids('load', loadsIn(document)),
    /** In place of the scenario's own. */
    standards: z.array(readWith((written, report) => readRule(written, names, report), {})).prefault([]),
    sharing: z.enum(['proportional', 'equal']).optional(),
    judgeAt: z.enum(['everywhere', 'stations']).prefault('everywhere'),
  });
}

export type AllowableLoadSettings = z.output<ReturnType<typeof settingsSchema>>;

/** The settings as written, with the discharge and the constituent filled in where only one is possible. */
export function startingAllowableLoad(document: Loose): Loose {
  const written = writtenSettings(document, 'allowableLoad');
  const inflows = objectsIn(document.inflows);
  const outfalls = inflows.filter(({ node }) => node === undefined);
  const inflow = onlyOne(idsIn(inflows)) ?? onlyOne(idsIn(outfalls));
  const isChosen = written.inflows !== undefined || written.loads !== undefined;
  const loads = loadsIn(document).filter(({ id }) => Array.isArray(written.loads) && written.loads.includes(id));
  return {
    constituent: onlyOne(idsIn(document.constituents)) ?? onlyOne(textsAt(loads, 'constituent')),
    ...(!isChosen && inflow !== undefined && loadsIn(document).length === 0 && { inflows: [inflow] }),
    ...written,
  };
}

export const readAllowableLoad = (document: Loose): AllowableLoadSettings =>
  readSettings(
    withSettings(document, 'allowableLoad', startingAllowableLoad(document)),
    'allowableLoad',
    settingsSchema(document),
  );

/** Means over the run. A load without water has no concentration. */
export interface Emission {
  concentration: number | null;
  load: number;
}

export interface Allocation {
  id: string;
  kind: 'inflow' | 'load';
  /** m3/s, the mean. */
  flow: number | null;
  present: Emission;
  /** Whether what it discharges now changes with time. */
  varies: boolean;
  /** Null unless a limit was found. */
  allowed: Emission | null;
  /** The fraction by which the present discharge must fall at its peak. It is negative where there is room. */
  cut: number | null;
}

export interface StandardOutcome {
  verdict: Verdict;
  /** The worst; null for a percentile. */
  value: number | null;
  place: Place | null;
}

export interface AllowableLoadResult {
  /** In `unit`; for several inflows, their mean by flow. Null unless a limit was found. */
  concentration: number | null;
  /** In `loadUnit`, over all the discharges. */
  load: number | null;
  /** `none`: even zero fails. `unlimited`: no load fails. */
  outcome: 'found' | 'none' | 'unlimited';
  constituent: string;
  unit: string;
  loadUnit: string;
  sharing: 'proportional' | 'equal';
  judgeAt: 'everywhere' | 'stations';
  /** What was judged: the steady state, or a run from it, from the scenario's initial state or from an earlier run's end. */
  basis: 'steady' | 'steady start' | 'initial' | 'warmed up';
  discharges: Allocation[];
  /** What fails first above the limit, or at zero. The time is in seconds, and null in a steady state or for a percentile. */
  binding: { standard: string; place: Place | null; time: number | null } | null;
  /** `final` is at the limit; or at zero if that fails; or at the greatest load tried if none does. */
  standards: (Standard & { unit: string; present: StandardOutcome; final: StandardOutcome })[];
  /** In order of load, with the worst value of each standard. */
  trials: { load: number; passes: boolean; values: (number | null)[] }[];
  /** Down a river from the discharge: the worst value at any time, of the binding standard's constituent. */
  profile?: { from: string; distances: number[]; present: number[]; final: number[] };
  warnings: string[];
}
