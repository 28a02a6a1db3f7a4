import { groupBy } from '../group-by.ts';
import type { Problem } from '../problems.ts';
import { findLoop } from '../river/flow-order.ts';
import { listOf, quote, rounded } from '../wording.ts';
import { cellLimit, valueOrNaN } from './common-checks.ts';
import { itemName } from './issues.ts';
import { isObject, objectsIn, type Loose } from './names.ts';

/** Shares typed to three decimals, such as thirds, pass; they are then scaled to sum to exactly 1. */
const SHARE_TOLERANCE = 1.001e-3;

/** A list item with the path that names it. */
export type Named = Loose & { path: string; name: string };
export type NamedReach = Named & { from: string; to: string };

export function named(document: Loose, key: string): Named[] {
  return objectsIn(document[key]).map((item, index) => {
    const name = itemName(item, index);
    return { ...item, name, path: `${key}.${name}` };
  });
}

export function connectedReaches(document: Loose): NamedReach[] {
  return named(document, 'reaches').filter(
    (reach): reach is NamedReach => typeof reach.from === 'string' && typeof reach.to === 'string',
  );
}

function* loops(reaches: NamedReach[]): Generator<Problem> {
  for (let rest = reaches, found = 0; found < 10; found++) {
    const loop = findLoop(rest);
    if (loop.length === 0) return;
    const members = listOf(
      loop.map(({ name }) => quote(name)),
      'and',
    );
    yield {
      path: `${loop.at(-1)!.path}.to`,
      message: `Water would flow in a loop through ${members}. Every reach must lead to an outlet; check "from" and "to".`,
    };
    const inLoop = new Set(loop);
    rest = rest.filter((reach) => !inLoop.has(reach));
  }
}

function* shares(reaches: NamedReach[]): Generator<Problem> {
  for (const [node, leaving] of groupBy(reaches, (reach) => reach.from)) {
    const members = listOf(
      leaving.map(({ name }) => quote(name)),
      'and',
    );
    for (const { path, share } of leaving.length > 1 ? leaving : []) {
      if (share !== undefined) continue;
      yield {
        path: `${path}.share`,
        message: `${members} leave node ${quote(node)}, so each needs a share, and the shares must sum to 1.`,
      };
    }
    const sum = leaving.reduce((total, { share }) => total + valueOrNaN(share, 'number'), 0);
    if (Math.abs(sum - 1) > SHARE_TOLERANCE) {
      yield {
        path: `${leaving[0].path}.share`,
        message: `The shares that leave node ${quote(node)} (${members}) sum to ${rounded(sum)}. They must sum to 1.`,
      };
    }
  }
}

function* sections(reaches: NamedReach[]): Generator<Problem> {
  for (const { path, hydraulics, dispersion } of reaches) {
    if (!isObject(hydraulics)) continue;
    const { type, width, sideSlope = 0, slope } = hydraulics;
    if (type === 'manning' && valueOrNaN(width, 'length') === 0 && valueOrNaN(sideSlope, 'number') === 0) {
      yield { path: `${path}.hydraulics.width`, message: 'With vertical sides, the width must be more than 0.' };
    }
    if (type !== 'manning' && isObject(dispersion) && slope === undefined) {
      yield {
        path: `${path}.hydraulics.slope`,
        message: 'Estimated dispersion needs the slope, for the shear velocity.',
      };
    }
  }
}

function* places(document: Loose, reaches: NamedReach[]): Generator<Problem> {
  const lengths = new Map(reaches.map((reach) => [reach.id, valueOrNaN(reach.length, 'length')]));
  for (const key of ['inflows', 'withdrawals', 'loads', 'releases', 'stations']) {
    for (const { path, reach, at } of named(document, key)) {
      const length = lengths.get(reach) ?? NaN;
      // The margin lets "1 mi" lie at the end of "5280 ft".
      if (length > 0 && valueOrNaN(at, 'length') > length * (1 + 1e-9)) {
        yield {
          path: `${path}.at`,
          message: `${quote(at)} is beyond the end of reach ${quote(reach)}. It must be from 0 to ${rounded(length, 7)} m.`,
        };
      }
    }
  }
}

function* inflowPlaces(document: Loose, reaches: NamedReach[]): Generator<Problem> {
  const fed = new Set<unknown>(reaches.map(({ to }) => to));
  const inflows = named(document, 'inflows');
  const atNode = groupBy(inflows, ({ node }) => node);
  for (const { path, node, reach, at, boundary } of inflows) {
    const placed =
      node === undefined ? reach !== undefined && at !== undefined : reach === undefined && at === undefined;
    if (!placed) yield { path, message: 'Give either "node", or both "reach" and "at".' };
    if (boundary !== 'fixed') continue;
    if (node === undefined || fed.has(node)) {
      yield { path: `${path}.boundary`, message: 'Only an inflow at a headwater node can be "fixed". Use "flux".' };
    } else if (atNode.get(node)!.length > 1) {
      yield { path: `${path}.boundary`, message: `A "fixed" inflow must be the only inflow at node ${quote(node)}.` };
    }
  }
}

function* outletNodes(document: Loose, reaches: NamedReach[]): Generator<Problem> {
  const leaving = new Map<unknown, string>(reaches.map(({ from, name }) => [from, name]));
  const fed = new Set(named(document, 'inflows').map(({ node }) => node));
  for (const [node, [{ path, boundary }, again]] of groupBy(named(document, 'outlets'), ({ node }) => node)) {
    if (again && node !== undefined) yield { path, message: 'This outlet is listed twice. Keep one.' };
    if (boundary === 'fixed' && fed.has(node)) {
      yield {
        path: `${path}.boundary`,
        message: 'A "fixed" outlet cannot take an inflow too. Move the inflow upstream.',
      };
    }
    if (leaving.has(node)) {
      yield {
        path: `${path}.node`,
        message: `Reach ${quote(leaving.get(node))} leaves this node. An outlet must be an end node.`,
      };
    }
  }
}

function size(document: Loose, reaches: NamedReach[]): Problem[] {
  let [total, most, path] = [0, 0, 'reaches'];
  for (const reach of reaches) {
    const cellSize = valueOrNaN(reach.cellSize, 'length');
    const cells = Math.ceil(valueOrNaN(reach.length, 'length') / cellSize);
    if (!(cells > 0 && cellSize > 0)) continue;
    total += cells;
    if (cells > most) [most, path] = [cells, `${reach.path}.cellSize`];
  }
  return cellLimit(document, total, path, 'This reach has the most; use larger cells.');
}

export function* steadyReleases(document: Loose): Generator<Problem> {
  for (const { path } of document.steady === 'only' ? named(document, 'releases') : []) {
    yield { path, message: 'A release has no steady state. Use a load, or set "steady" to "start".' };
  }
}

/** The checks of a river that span several keys. */
export function riverChecks(document: Loose): Problem[] {
  const reaches = connectedReaches(document);
  return [
    ...loops(reaches),
    ...shares(reaches),
    ...sections(reaches),
    ...places(document, reaches),
    ...inflowPlaces(document, reaches),
    ...outletNodes(document, reaches),
    ...steadyReleases(document),
    ...size(document, reaches),
  ];
}
