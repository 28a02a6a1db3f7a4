import { GRID_CASES, type GridCaseId } from '../../shared/lab/grid-cases.ts';
import type { GridSubject, GridTrial } from '../../shared/lab/grid-trial.ts';
import { LINE_CASES, type LineCaseId } from '../../shared/lab/line-cases.ts';
import type { Subject, Trial } from '../../shared/lab/trial.ts';
import { host } from '../state/host.ts';
import { Trials } from './trials.svelte.ts';

/** A published case at its usual step. */
export const lineCase = (id: LineCaseId): Subject => ({ kind: 'case', id, courant: LINE_CASES[id].courant });
export const gridCase = (id: GridCaseId): GridSubject => ({
  id,
  steps: Math.round(GRID_CASES[id].duration / GRID_CASES[id].step),
});

const FIRST_CASE = lineCase('narrow-cloud');

/** The Method Lab's choices, which last while it is closed. */
class Lab {
  isOpen = $state(false);
  readonly line = new Trials<Subject, Trial>(
    FIRST_CASE,
    ['default', 'crank-nicolson', 'ultimate-quickest', 'upwind'],
    (request) => host.call('lab:trial', request),
  );
  readonly grid = new Trials<GridSubject, GridTrial>(
    gridCase('diagonal-cloud'),
    ['default', 'adi-quick', 'mosquito'],
    (request) => host.call('lab:grid-trial', request),
  );

  open(): void {
    this.isOpen = true;
    // The scenario may have been edited or closed since.
    if (this.line.subject.kind === 'scenario') this.line.choose(FIRST_CASE);
  }

  close(): void {
    this.isOpen = false;
  }
}

export const lab = new Lab();
