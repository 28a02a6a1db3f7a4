import type { Problem } from '../../../../shared/problems.ts';
import type { BasinScenario } from '../../../../shared/scenario/basin-schema.ts';
import type { StepLimit } from '../../model.ts';
import type { DispersionLaw } from '../dispersion-law.ts';
import type { DispersionLinks } from '../dispersion-links.ts';
import type { Inputs } from '../inputs.ts';
import type { PortExchange } from '../port-exchange.ts';
import type { BasinState } from '../state.ts';

/** What a published scheme works on. The flows, the velocities and the links follow the step that is being taken. */
export interface BasinParts {
  scenario: BasinScenario;
  state: BasinState;
  inputs: Inputs;
  /** Through each face, in m3/s. */
  flows: Float64Array;
  /** Whether the flows, the depths and the dispersion are the same throughout the run. */
  isSteady: boolean;
  law: DispersionLaw;
  links: DispersionLinks;
  ports: PortExchange;
}

/** A published scheme in a basin. Releases at an instant and reactions happen between its steps. */
export interface BasinScheme {
  /** The step to take in the present currents where the scenario gives none. */
  stepLimit(time: number): StepLimit;
  /** Advection, dispersion, ports, loads and edges, with their entries in the ledger. Refuses an unstable step. */
  move(from: number, to: number): void;
  /** Beyond those of negative values and of the budget. */
  warnings?(): Problem[];
}

/** Gives nothing for a scheme that is not of its kind. */
export type BasinSchemeMaker = (parts: BasinParts) => BasinScheme | undefined;
