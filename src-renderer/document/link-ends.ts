import { objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
import { getIn, objectAt } from '../../shared/scenario/path.ts';
import { outletsOf } from '../../shared/scenario/validate-linked.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { valueOf } from '../units/entry.ts';

export const partNamed = (document: Loose, id: unknown): Loose =>
  objectsIn(document.parts).find((part) => part.id === id) ?? {};

/** The outlets of a part that no link takes yet, but for `own`. */
export function freeOutlets(document: Loose, part: unknown, own?: Loose): string[] {
  const taken = objectsIn(document.links).filter((link) => link !== own && link.from === part);
  return outletsOf(partNamed(document, part)).filter((outlet) => !taken.some((link) => link.outlet === outlet));
}

export function middleOfGrid(body: Loose): Loose {
  const grid = objectAt(body, ['grid']);
  const metres = (written: unknown): number => valueOf(written, DIMENSIONS.length) || 0;
  const centre = (axis: number, cells: unknown): number =>
    metres(getIn(grid, ['origin', axis])) + (metres(grid.cellSize) * (Number(cells) || 0)) / 2;
  return { x: centre(0, grid.columns), y: centre(1, grid.rows) };
}

/** Where a link enters a part until it is told otherwise: a river's first headwater, or the middle of a basin. */
export function entranceOf(part: Loose): Loose {
  if (part.model !== 'river') return middleOfGrid(part);
  const fed = new Set(textsAt(objectsIn(part.reaches), 'to'));
  return { node: textsAt(objectsIn(part.reaches), 'from').find((node) => !fed.has(node)) };
}

/** From the first part with a free outlet to the next part that nothing feeds. */
export function nextLink(document: Loose): Loose {
  const parts = objectsIn(document.parts);
  const source = parts.find(({ id }) => freeOutlets(document, id).length > 0) ?? parts[0] ?? {};
  const others = parts.filter((part) => part !== source);
  const target = others.find(({ id }) => !objectsIn(document.links).some(({ to }) => to === id)) ?? others[0] ?? source;
  return { from: source.id, outlet: freeOutlets(document, source.id)[0], to: target.id, ...entranceOf(target) };
}
