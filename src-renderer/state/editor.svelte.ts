import { adviceFor } from '../../shared/advice.ts';
import type { StoredScenario } from '../../shared/contract.ts';
import { riversAtStart } from '../../shared/river/starting-flows.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { setIn, startsWith, type Path } from '../../shared/scenario/path.ts';
import { schemaOf } from '../../shared/scenario/schema-nodes.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { elementOf, unusedName } from '../document/elements.ts';
import { record, redo, startHistory, undo, type History } from '../document/history.ts';
import { setValue, type Change } from '../document/operations.ts';
import { locate, type LocatedProblem } from '../document/problem-paths.ts';
import type { UnitSystem } from '../../shared/units/format.ts';

/** Undo brings back the scenario and the selection in which the change was made. */
interface Snapshot {
  scenarios: readonly StoredScenario[];
  scenarioId: string;
  selection: Path;
}

type Listener = (before: readonly StoredScenario[], after: readonly StoredScenario[]) => void;

export const scenarioName = ({ name }: Loose): string => (typeof name === 'string' && name !== '' ? name : 'Untitled');

/** The open project's scenarios. Every edit goes through here, and can be undone. */
class Editor {
  #history = $state.raw(startHistory<Snapshot>({ scenarios: [], scenarioId: '', selection: [] }));
  #listener: Listener | undefined;

  readonly scenarios = $derived(this.#history.present.scenarios);
  readonly scenarioId = $derived(this.#history.present.scenarioId);
  readonly selection = $derived(this.#history.present.selection);
  readonly document: Loose = $derived(this.scenarios.find(({ id }) => id === this.scenarioId)?.document ?? {});
  readonly schema = $derived(schemaOf(this.document));
  readonly validation = $derived(validateScenario(this.document));
  readonly problems = $derived(this.validation.ok ? [] : locate(this.validation.problems, this.document));
  readonly advice = $derived(locate(adviceFor(this.document, this.validation), this.document));
  readonly rivers = $derived(this.validation.ok ? riversAtStart(this.validation.value) : undefined);
  readonly units: UnitSystem = $derived(this.document.units === 'us' ? 'us' : 'si');
  readonly undoLabel = $derived(this.#history.done.at(-1)?.label);
  readonly redoLabel = $derived(this.#history.undone.at(-1)?.label);

  /** The key that the properties panel is to focus next. */
  wanted = $state.raw<Path>();

  /** The selection, if it was found by name or from a problem, and so is worth zooming to. */
  sought = $state.raw<Path>();

  load(scenarios: readonly StoredScenario[], listener?: Listener): void {
    this.#listener = listener;
    this.#history = startHistory({ scenarios, scenarioId: scenarios[0]?.id ?? '', selection: [] });
  }

  apply({ label, document, select = this.selection }: Change): void {
    if (document === this.document) return;
    const scenarios = this.scenarios.map((scenario) =>
      scenario.id === this.scenarioId ? { ...scenario, document } : scenario,
    );
    this.#record(label, { scenarios, selection: select });
  }

  /** Sets one key; `undefined` removes it. */
  set(path: Path, value: unknown, title: string): void {
    this.apply(setValue(this.document, path, value, title));
  }

  undo(): void {
    this.#moveTo(undo(this.#history));
  }

  redo(): void {
    this.#moveTo(redo(this.#history));
  }

  /** Selects the element that holds a path. */
  select(path: Path): void {
    this.#look({ selection: elementOf(this.schema, this.document, path) });
  }

  /** Selects the element, and brings it close enough to see. */
  seek(path: Path): void {
    this.select(path);
    this.sought = this.selection;
  }

  /** Seeks the element, and puts the cursor in the key itself. */
  reveal(path: Path): void {
    this.seek(path);
    this.wanted = path;
  }

  problemsIn(path: Path): LocatedProblem[] {
    return this.problems.filter(({ at }) => startsWith(at, path));
  }

  switchScenario(scenarioId: string): void {
    this.#look({ scenarioId, selection: [] });
  }

  addScenario(document: Loose, label = 'Duplicate scenario'): void {
    const name = unusedName(
      scenarioName(document),
      this.scenarios.map((scenario) => scenarioName(scenario.document)),
    );
    const added = { id: crypto.randomUUID(), document: setIn(document, ['name'], name) };
    this.#record(label, { scenarios: [...this.scenarios, added], scenarioId: added.id, selection: [] });
  }

  deleteScenario(): void {
    const scenarios = this.scenarios.filter(({ id }) => id !== this.scenarioId);
    if (scenarios.length > 0)
      this.#record('Delete scenario', { scenarios, scenarioId: scenarios[0].id, selection: [] });
  }

  #look(view: Partial<Snapshot>): void {
    this.#history = { ...this.#history, present: { ...this.#history.present, ...view } };
  }

  #record(label: string, changed: Partial<Snapshot>): void {
    this.#moveTo(record(this.#history, label, { ...this.#history.present, ...changed }));
  }

  #moveTo(history: History<Snapshot>): void {
    const before = this.scenarios;
    this.#history = history;
    this.#listener?.(before, history.present.scenarios);
  }
}

export const editor = new Editor();
