import { editor } from '../state/editor.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { plural } from '../../shared/units/format.ts';
import { filled, pasted, rangeBetween, type Entry, type Place, type Range, type Sheet } from './sheet.ts';

const MOST_FAULTS_SHOWN = 12;

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));

/** The selected cells of a sheet, what is being typed in them, and the edits that act on them. */
export class Cursor {
  /** The text being typed. */
  draft = $state<string>();
  #active = $state.raw<Place>({ row: 0, column: 0 });
  #corner = $state.raw<Place>({ row: 0, column: 0 });
  readonly #sheet: () => Sheet;

  constructor(sheet: () => Sheet) {
    this.#sheet = sheet;
  }

  get active(): Place {
    return this.#within(this.#active);
  }

  /** The corner of the range opposite the active cell. */
  get corner(): Place {
    return this.#within(this.#corner);
  }

  /** The blank last row is part of a range only on its own. */
  get range(): Range {
    const range = rangeBetween(this.active, this.corner);
    return { ...range, bottom: Math.max(range.top, Math.min(range.bottom, this.#sheet().rowCount - 1)) };
  }

  /** What the draft would enter: it goes in every selected cell. */
  get pending(): Entry[] {
    const { draft } = this;
    const isBlankRow = this.range.top === this.#sheet().rowCount && draft === '';
    return draft === undefined || isBlankRow ? [] : filled(this.#sheet(), this.range, () => draft);
  }

  moveTo(place: Place, extend = false): void {
    this.#corner = this.#within(place);
    if (!extend) this.#active = this.#corner;
  }

  /** False if the draft is refused, and so stays. */
  commit(): boolean {
    if (this.draft === undefined) return true;
    const outcome = this.#sheet().write(this.pending);
    if (!outcome.ok) return false;
    this.draft = undefined;
    editor.apply(outcome.value);
    return true;
  }

  clear(): void {
    if (this.range.top < this.#sheet().rowCount) this.#enter(filled(this.#sheet(), this.range, () => ''));
  }

  fillDown(): void {
    const [sheet, { range }] = [this.#sheet(), this];
    if (range.top < sheet.rowCount)
      this.#enter(filled(sheet, range, ({ column }) => sheet.cell(range.top, column).text));
  }

  paste(text: string): void {
    const entries = pasted(this.#sheet(), this.range, text);
    if (!entries.ok) return notices.fail(entries.problems);
    if (this.#enter(entries.value)) notices.tell(`Pasted ${plural(entries.value.length, 'cell')}.`);
  }

  removeRows(): void {
    const { top, bottom } = this.range;
    if (top >= this.#sheet().rowCount) return;
    editor.apply(this.#sheet().remove(top, bottom));
    this.moveTo({ ...this.active, row: top });
  }

  #enter(entries: Entry[]): boolean {
    const outcome = this.#sheet().write(entries);
    if (outcome.ok) editor.apply(outcome.value);
    else {
      const more = outcome.problems.length - MOST_FAULTS_SHOWN;
      const ending = `${more > 0 ? `And ${more} more. ` : ''}Nothing was changed.`;
      notices.fail([...outcome.problems.slice(0, MOST_FAULTS_SHOWN), { path: '', message: ending }]);
    }
    return outcome.ok;
  }

  #within({ row, column }: Place): Place {
    const { rowCount, columns } = this.#sheet();
    return { row: clamp(row, rowCount), column: clamp(column, columns.length - 1) };
  }
}
