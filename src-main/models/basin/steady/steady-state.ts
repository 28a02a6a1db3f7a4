import { cellCentre, describePoint } from '../../../../shared/basin/grid.ts';
import { refuse, type Problem } from '../../../../shared/problems.ts';
import type { BasinScenario } from '../../../../shared/scenario/basin-schema.ts';
import { counted, quote, rounded } from '../../../../shared/wording.ts';
import type { Kinetics } from '../../../kinetics/water.ts';
import { Fill } from '../../../schemes/steady/elimination.ts';
import { Faces } from '../../../schemes/steady/faces.ts';
import { steadyScheme } from '../../../schemes/steady/steady-schemes.ts';
import { MOST_CORRECTIONS } from '../../../schemes/steady/steady-solver.ts';
import type { Inputs } from '../inputs.ts';
import type { BasinState } from '../state.ts';
import type { Transport } from '../transport.ts';
import { steadyWater } from './basin-water.ts';
import { ConstituentBalance, type SteadyRates } from './constituent-balance.ts';
import { Relaxation } from './relaxation.ts';

/** Of a constituent's greatest value. */
const TOLERANCE = 1e-9;
/** While the reactions are still changing, transport is solved to this share of their last change. */
const LOOSELY = 0.01;
const MOST_ITERATIONS = 1000;
/** Trapped mass may yet raise its own rate of loss, so it is left to gather for each of these times (s) in turn. */
const GATHERING = [1e4, 1e6, 1e8, 1e10, 1e12];
const RUN_INSTEAD = 'Set "steady" to "off", and run until the values settle.';

/** The greatest difference between two fields, as a share of their greatest value, and its cell. */
function difference(a: Float64Array, b: Float64Array): { share: number; cell: number } {
  let [widest, greatest, cell] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    const gap = Math.abs(a[i] - Math.max(0, b[i]));
    if (gap > widest) [widest, cell] = [gap, i];
    greatest = Math.max(greatest, a[i], b[i]);
  }
  return { share: widest === 0 ? 0 : widest / greatest, cell };
}

/** The steady state of the inputs at time 0, found by solving for each constituent in turn until none changes. */
export class SteadyState {
  private readonly scenario: BasinScenario;
  private readonly state: BasinState;
  private readonly inputs: Inputs;
  private readonly transport: Transport;
  private readonly rates: SteadyRates[];

  /** Leaves the steady state in the basin. */
  constructor(scenario: BasinScenario, state: BasinState, inputs: Inputs, transport: Transport, kinetics: Kinetics) {
    this.scenario = scenario;
    this.state = state;
    this.inputs = inputs;
    this.transport = transport;
    const scheme = steadyScheme(scenario.steady === 'only' ? scenario.scheme : 'default');
    const faces = new Faces(steadyWater(state, transport.currents.flows, transport.links), scheme);
    const fill = new Fill(state.volume, state.mesh.grid.columns, faces.water.pairs, state.tracers.length);
    const balances = state.tracers.map((_, index) => new ConstituentBalance(state, inputs, index, faces, fill));
    this.iterate(balances, kinetics);
    if (scenario.processes.length > 0) this.requireUnique(balances, kinetics);
    this.rates = balances.map((balance) => balance.close());
    kinetics.equilibrate();
    for (const tracer of state.tracers) [tracer.floor, tracer.ceiling] = [Infinity, -Infinity];
  }

  private iterate(balances: ConstituentBalance[], kinetics: Kinetics): void {
    const waits = balances.map(() => (this.scenario.processes.length > 0 ? [...GATHERING] : []));
    const relaxations = balances.map(() => new Relaxation(this.state.volume.length));
    let [lastChange, slowest] = [1, 0];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const tolerance = Math.max(TOLERANCE, LOOSELY * lastChange);
      let change = 0;
      balances.forEach((balance, constituent) => {
        const { values } = this.state.tracers[constituent];
        balance.linearise(kinetics);
        const trap = balance.findTrap();
        const next =
          trap === undefined
            ? (balance.settle(tolerance) ?? this.refuseUnsettled(constituent))
            : balance.gatherFor(waits[constituent].shift() ?? this.refuseTrap(constituent, trap));
        const moved = trap === undefined ? difference(values, next).share : 1;
        if (!(moved <= change)) [change, slowest] = [moved, constituent];
        relaxations[constituent].move(values, next);
      });
      kinetics.equilibrate();
      if (change <= 10 * TOLERANCE && tolerance === TOLERANCE) return;
      lastChange = change;
    }
    refuse(this.pathOf(slowest), `No steady state was found in ${counted(MOST_ITERATIONS)} iterations. ${RUN_INSTEAD}`);
  }

  /** Reactions that pass mass round in a pond with no outlet balance at any total, which only a run can tell. */
  private requireUnique(balances: ConstituentBalance[], kinetics: Kinetics): void {
    const { mesh, tracers } = this.state;
    const outlets = [
      ...this.inputs.outflows.filter(({ flow }) => flow.at(0) > 0).map(({ shares }) => shares[0]),
      ...mesh.edgeFaces.filter(({ face }) => this.transport.currents.flows[face] !== 0),
    ];
    const drained = new Set(outlets.map(({ cell }) => mesh.pondOf[cell]));
    const closed = mesh.ponds.filter((_, pond) => !drained.has(pond));
    if (closed.length === 0) return;
    const found = tracers.map(({ values }) => values.slice());
    for (const { values } of tracers) for (const { cells } of closed) for (const cell of cells) values[cell] *= 0.9;
    this.iterate(balances, kinetics);
    tracers.forEach(({ values }, constituent) => {
      const { share, cell } = difference(values, found[constituent]);
      if (share <= 1e-4) return;
      refuse(
        this.pathOf(constituent),
        `It has no single steady state at ${this.placeOf(cell)}, where the water has no outlet and the reactions only pass mass round. ${RUN_INSTEAD}`,
      );
    });
  }

  private pathOf(constituent: number): string {
    return `constituents.${this.scenario.constituents[constituent].id}`;
  }

  private placeOf(cell: number): string {
    return describePoint(cellCentre(this.scenario.grid, cell));
  }

  private refuseTrap(constituent: number, cell: number): never {
    refuse(
      this.pathOf(constituent),
      `It has no steady state: it builds up without end at ${this.placeOf(cell)}. Give it a way out, such as an outflow or decay, or set "steady" to "off".`,
    );
  }

  private refuseUnsettled(constituent: number): never {
    const { scheme, steady } = this.scenario;
    const remedy =
      steady === 'only' && scheme !== 'default'
        ? `The scheme ${quote(scheme)} does not settle here. Use "default".`
        : `There may be too little dispersion to carry it out of an eddy. ${RUN_INSTEAD}`;
    refuse(this.pathOf(constituent), `No steady state was found in ${counted(MOST_CORRECTIONS)} iterations. ${remedy}`);
  }

  /** Books what passes while the state is held from one time to another. */
  hold(from: number, to: number): void {
    const { ledger } = this.state;
    const { ports } = this.transport;
    const { outflows } = this.inputs;
    const step = to - from;
    for (const { id, flow } of outflows) ports.bookWater(id, flow.at(0) * step);
    this.rates.forEach((rates, constituent) => {
      for (const term of ['in', 'out', 'reacted'] as const) ledger[term][constituent].add(rates[term] * step);
      outflows.forEach(({ id }, index) => ports.bookMass(id, constituent, rates.drawn[index] * step));
    });
    this.transport.tally(from, to);
  }

  warnings(): Problem[] {
    return this.state.tracers.flatMap(({ floor, ceiling }, constituent) => {
      if (floor >= -TOLERANCE * ceiling) return [];
      const { scheme, constituents } = this.scenario;
      const lowest = `${rounded(floor, 3)} ${constituents[constituent].unit.label}`;
      const message = `The scheme ${quote(scheme)} gave negative values, down to ${lowest}. Use smaller cells, or "default", which never does.`;
      return { path: this.pathOf(constituent), message };
    });
  }
}
