import { groupBy } from '../../shared/group-by.ts';
import { failure, type Outcome, type Problem } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, setIn, startsWith, type Path } from '../../shared/scenario/path.ts';
import { constantsOf, nodeAt, nounOf, schemaOf, variantFor, variantsOf } from '../../shared/scenario/schema-nodes.ts';
import { inVariant } from '../document/blank-values.ts';
import { addElement, deleteElement, renameElement, setValue, type Change } from '../document/operations.ts';
import type { LocatedProblem } from '../document/problem-paths.ts';
import { plural } from '../../shared/units/format.ts';
import { deleteReach } from '../views/river/edits/draw.ts';
import { choicesOf, textOf, unitOf, valueFor, type Slot } from './list-cells.ts';
import { columnsOf, isQuantity, type ListColumn } from './list-columns.ts';
import { between, faultAt, type Cell, type Column, type Entry, type Sheet } from './sheet.ts';

interface Remarks {
  problems: readonly LocatedProblem[];
  advice: readonly LocatedProblem[];
}

/** A list of elements, one to a row. */
export class ListSheet implements Sheet {
  readonly label: string;
  readonly columns: (Column & ListColumn)[];
  readonly rowCount: number;
  readonly #document: Loose;
  readonly #list: Path;
  readonly #faults: Map<unknown, LocatedProblem[]>;
  readonly #doubts: Map<unknown, LocatedProblem[]>;

  constructor(document: Loose, list: Path, { problems, advice }: Remarks = { problems: [], advice: [] }) {
    const node = nodeAt(schemaOf(document), document, list) ?? {};
    [this.#document, this.#list] = [document, list];
    this.label = node.title ?? '';
    this.rowCount = listAt(document, list).length;
    this.columns = columnsOf(node.items ?? {}, document, list).map((column) => ({
      ...column,
      ...(isQuantity(column.node) && { isNumeric: true, unit: this.#commonUnit(column) }),
    }));
    [this.#faults, this.#doubts] = [problems, advice].map((all) =>
      groupBy(
        all.filter(({ at }) => startsWith(at, list)),
        ({ at }) => at[list.length],
      ),
    );
  }

  cell(row: number, column: number): Cell {
    const slot = this.#slot(this.#document, row, this.columns[column]);
    if (!slot) return { text: '', isLocked: true };
    const { unit } = this.columns[column];
    // What concerns no one cell is shown on the name.
    const concerns = ({ at }: LocatedProblem): boolean =>
      startsWith(at, slot.path) ||
      (column === 0 && !this.columns.some(({ keys }) => startsWith(at, [...this.#list, row, ...keys])));
    const hasHolder = slot.node['x-dimension'] === undefined || getIn(this.#document, slot.path.slice(0, -1));
    return {
      text: textOf(slot, getIn(this.#document, slot.path), unit),
      fallback: hasHolder ? textOf(slot, slot.node.default, unit) : undefined,
      choices: () => choicesOf(slot),
      fault: this.#faults.get(row)?.find(concerns)?.message,
      doubt: this.#doubts.get(row)?.find(concerns)?.message,
    };
  }

  write(entries: readonly Entry[]): Outcome<Change> {
    let document = this.#document;
    const problems: Problem[] = [];
    // A row's type and its constituent decide what its other cells mean.
    const rank = ({ column }: Entry): number => Number(isQuantity(this.columns[column].node));
    for (const entry of entries.toSorted((a, b) => a.row - b.row || rank(a) - rank(b))) {
      const isNew = entry.row >= listAt(document, this.#list).length;
      if (isNew && entry.text.trim() === '') continue;
      while (entry.row >= listAt(document, this.#list).length) document = addElement(document, this.#list).document;
      const outcome = this.#enter(document, { ...entry, text: entry.text.trim() });
      if (outcome.ok) document = outcome.value;
      else problems.push(faultAt(this, entry, outcome.problems[0].message));
    }
    if (problems.length > 0) return { ok: false, problems };
    const what = entries.length === 1 ? this.columns[entries[0].column].title : plural(entries.length, 'cell');
    return { ok: true, value: { label: `Change ${what.toLowerCase()}`, document } };
  }

  remove(firstRow: number, lastRow: number): Change {
    const remove = this.#list.at(-1) === 'reaches' ? deleteReach : deleteElement;
    const document = between(firstRow, lastRow).reduceRight(
      (rest, row) => remove(rest, [...this.#list, row]).document,
      this.#document,
    );
    const left = listAt(document, this.#list).length;
    const select = left > 0 ? [...this.#list, Math.min(firstRow, left - 1)] : this.#list;
    return { label: `Delete ${plural(lastRow - firstRow + 1, 'row')}`, document, select };
  }

  #enter(document: Loose, { row, column, text, unit }: Entry): Outcome<Loose> {
    const { keys, title, unit: columnUnit } = this.columns[column];
    const slot = this.#slot(document, row, this.columns[column]);
    const unchanged = { ok: true, value: document } as const;
    if (!slot) return text === '' ? unchanged : failure('It does not apply to this row.');
    // Text that came from the cell says less than the value does, as for a series.
    if (!unit && text === textOf(slot, getIn(document, slot.path), columnUnit)) return unchanged;
    const outcome = valueFor(slot, text, unit);
    if (!outcome.ok) return outcome;
    if (keys[0] === 'id') return this.#rename(document, row, text);
    const holder = slot.path.slice(0, -1);
    const union = keys.at(-1) === 'type' ? (nodeAt(schemaOf(document), document, holder) ?? {}) : {};
    const variant = variantsOf(union).find((option) => constantsOf(option)[0]?.[1] === outcome.value);
    if (variant) {
      const value = inVariant(variantFor(union, getIn(document, holder)), variant, document, holder);
      return { ok: true, value: setIn(document, holder, value) };
    }
    const edited = setValue(document, slot.path, outcome.value, title).document;
    const isEmptied = keys.length > 1 && Object.keys(objectAt(edited, holder)).length === 0;
    return { ok: true, value: isEmptied ? setIn(edited, holder, undefined) : edited };
  }

  #rename(document: Loose, row: number, name: string): Outcome<Loose> {
    const path = [...this.#list, row];
    if (name === '') return failure(`It cannot be blank. To remove the ${nounOf(this.#list.at(-1))}, delete its row.`);
    if (listAt(document, this.#list).some((item) => getIn(item, ['id']) === name))
      return failure('That name is taken.');
    const value =
      row < this.rowCount ? renameElement(document, path, name).document : setIn(document, [...path, 'id'], name);
    return { ok: true, value };
  }

  /** Undefined where the row's type has no such key. */
  #slot(document: Loose, row: number, { keys, node: usual }: ListColumn): Slot | undefined {
    const path = [...this.#list, row, ...keys];
    const schema = schemaOf(document);
    const isOwnNode = keys.at(-1) === 'type' || nodeAt(schema, document, path.slice(0, -1))?.type === 'object';
    const node = isOwnNode ? usual : nodeAt(schema, document, path);
    if (!node || node.title !== usual.title) return undefined;
    return { document, path, node, system: document.units === 'us' ? 'us' : 'si' };
  }

  /** Constituents may differ in what their amounts are counted in. */
  #commonUnit({ keys, node }: ListColumn): string | undefined {
    const document = this.#document;
    const system = document.units === 'us' ? 'us' : 'si';
    const rows = node['x-measure'] ? between(0, this.rowCount - 1) : [0];
    const units = new Set(rows.map((row) => unitOf({ document, node, system, path: [...this.#list, row, ...keys] })));
    return units.size === 1 ? [...units][0] : undefined;
  }
}
