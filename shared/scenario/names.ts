import { parseConcentrationUnit, type ConcentrationUnit } from '../units/concentration.ts';

/**
 * What a document declares, read before validation and whatever else is wrong with it,
 * so that every reference is checked in the same pass as every value.
 * One schema serves every document, so it must look into these while it parses, and never while it is built.
 */
export interface Names {
  /** The unit is undefined where it is itself at fault. */
  constituents: Map<string, ConcentrationUnit | undefined>;
  reaches: Set<string>;
  nodes: Set<string>;
  stations: Set<string>;
  parts: Set<string>;
  /** The document itself, for what only one model declares. */
  document: Loose;
}

export type Loose = Record<string, unknown>;

export function isObject(value: unknown): value is Loose {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects in a list that may not be a list. */
export const objectsIn = (list: unknown): Loose[] => (Array.isArray(list) ? list.filter(isObject) : []);

export function textsAt(items: Loose[], key: string): string[] {
  return items.map((item) => item[key]).filter((value) => typeof value === 'string');
}

export function readNames(document: Loose): Names {
  const reaches = objectsIn(document.reaches);
  const constituents: Names['constituents'] = new Map();
  for (const { id, unit } of objectsIn(document.constituents)) {
    if (typeof id === 'string')
      constituents.set(id, typeof unit === 'string' ? parseConcentrationUnit(unit) : undefined);
  }
  return {
    constituents,
    reaches: new Set(textsAt(reaches, 'id')),
    nodes: new Set([...textsAt(reaches, 'from'), ...textsAt(reaches, 'to')]),
    stations: new Set(textsAt(objectsIn(document.stations), 'id')),
    parts: new Set(textsAt(objectsIn(document.parts), 'id')),
    document,
  };
}

export const without = (item: object, ...keys: string[]): Loose =>
  Object.fromEntries(Object.entries(item).filter(([key]) => !keys.includes(key)));

/** A scenario, and any parts of it, less some of their keys. */
export function withoutAnywhere(document: Loose, ...keys: string[]): Loose {
  const parts = objectsIn(document.parts).map((part) => without(part, ...keys));
  return { ...without(document, ...keys), ...(document.model === 'linked' && { parts }) };
}

/** Keys of a scenario that name it, say how it is shown or set up its studies. None is an input of a run. */
export const NOT_INPUTS = ['$schema', 'name', 'description', 'units', 'studies'];
