import { toDigits } from '../../../../shared/digits.ts';
import { toCentimetres } from '../../../../shared/plane.ts';
import { objectsIn, textsAt, type Loose } from '../../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, setIn, type Path } from '../../../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../../../shared/units/dimensions.ts';
import { bodiesIn, declared, unusedName } from '../../../document/elements.ts';
import { mentionsOf, type Change } from '../../../document/operations.ts';
import { valueOf } from '../../../units/entry.ts';
import { boundsOf, type Point } from '../../camera.ts';
import { itemsOf } from '../../scene.ts';
import { simplified } from '../courses.ts';
import { riverMap } from '../map.ts';

/** Without the last digits of binary arithmetic. */
export const tidy = (value: number): number => toDigits(value, 12);

/** A schematic keeps its shape to within this fraction of its width when it becomes a map. */
const PINNING_TOLERANCE = 0.001;

/** One river of a document, through the several writes that make one edit. The document given is left as it was. */
export class RiverDraft {
  document: Loose;
  readonly body: Path;

  constructor(document: Loose, body: Path) {
    this.document = document;
    this.body = body;
  }

  list(key: string): { path: Path; item: Loose }[] {
    return itemsOf(this.document, [...this.body, key]);
  }

  reachesWith(key: 'id' | 'from' | 'to', value: unknown): { path: Path; item: Loose }[] {
    return this.list('reaches').filter(({ item }) => item[key] === value);
  }

  /** Every key that names a reach or a node, but for the reaches' own ends and the nodes' positions. */
  mentions(noun: 'reach' | 'node', id: unknown): Path[] {
    return mentionsOf(this.document, this.body, noun, String(id))
      .map(({ path }) => path)
      .filter((path) => path.at(-3) !== 'reaches' && path.at(-3) !== 'nodes');
  }

  /** Sets keys of an object; `undefined` removes one. */
  update(path: Path, values: Loose): void {
    for (const [key, value] of Object.entries(values)) this.set([...path, key], value);
  }

  set(path: Path, value: unknown): void {
    this.document = setIn(this.document, path, value);
  }

  /** A name that no item of the list has, in any part, and no link either, since links arrive as inflows. */
  freeName(list: string, wanted: string): string {
    const lists = [...bodiesIn(this.document).map((body) => [...body, list]), ['links']];
    return unusedName(
      wanted,
      lists.flatMap((path) => textsAt(objectsIn(getIn(this.document, path)), 'id')),
    );
  }

  append(list: string, item: Loose): Path {
    const path = [...this.body, list, listAt(this.document, [...this.body, list]).length];
    this.set(path, {});
    this.update(path, item);
    return path;
  }

  addNode(wanted: string, point: Point): string {
    const taken = [...declared(this.document, 'node', this.body), ...this.list('nodes').map(({ item }) => item.id)];
    const id = unusedName(wanted, taken);
    this.placeNode(id, point);
    return id;
  }

  placeNode(id: string, point: Point | undefined): void {
    const listed = this.list('nodes').find(({ item }) => item.id === id);
    const [x, y] = point ? toCentimetres(point) : [];
    if (listed) this.set(listed.path, point && { id, x, y });
    else if (point) this.append('nodes', { id, x, y });
  }

  /** The two ends of a course belong to the nodes. */
  setCourse(reach: Path, course: readonly Point[]): void {
    this.set([...reach, 'points'], course.length > 2 ? course.slice(1, -1).map(toCentimetres) : undefined);
  }

  /** Writes down the positions that were laid out automatically, so that an edit moves nothing else. */
  pin(): this {
    const { reaches, nodes, isPlaced } = riverMap(this.document, this.body);
    const given = new Map(isPlaced ? this.list('nodes').map(({ item }) => [item.id, item]) : []);
    for (const [id, [x, y]] of [...nodes].map(([id, point]) => [id, toCentimetres(point)] as const))
      if (!given.has(id)) given.set(id, { id, x, y });
    this.set([...this.body, 'nodes'], [...given.values()]);
    const { left, right } = boundsOf(nodes.values());
    for (const { path, course } of isPlaced ? [] : reaches)
      this.setCourse(path, simplified(course, PINNING_TOLERANCE * (right - left)));
    return this;
  }

  /** Makes the shares that leave a node sum to 1. A reach without one gets an equal part, and the rest keep their ratios. */
  shareOut(node: unknown): void {
    const leaving = this.reachesWith('from', node);
    const given = leaving.map(({ item }) => valueOf(item.share, DIMENSIONS.number));
    const known = given.filter((share) => share >= 0);
    const sum = known.reduce((total, share) => total + share, 0);
    leaving.forEach(({ path }, index) => {
      const weight = given[index] >= 0 && sum > 0 ? (given[index] / sum) * known.length : 1;
      const share = toDigits(weight / leaving.length, 6);
      this.set([...path, 'share'], leaving.length > 1 ? share : undefined);
    });
  }

  /** A length as it is written in the scenario's own units. */
  written(metres: number, digits = 12): string {
    const [unit, size] = this.document.units === 'us' ? ['ft', 0.3048] : ['m', 1];
    return `${toDigits(metres / size, digits)} ${unit}`;
  }

  object(path: Path): Loose {
    return objectAt(this.document, path);
  }

  change(label: string, select?: Path): Change {
    return { label, document: this.document, select };
  }
}
