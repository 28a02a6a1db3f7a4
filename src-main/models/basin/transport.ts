import type { Mesh } from '../../../shared/basin/mesh.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { refuse } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { counted, rounded } from '../../../shared/wording.ts';
import { Currents } from './currents.ts';
import { dispersionLaw, type DispersionLaw } from './dispersion-law.ts';
import { DispersionLinks } from './dispersion-links.ts';
import { Dispersion } from './dispersion.ts';
import { FastZone, type Passage } from './fast-zone.ts';
import { FlowLimits } from './flow-limits.ts';
import type { Inputs } from './inputs.ts';
import type { LevelPlan } from './level.ts';
import { Pace } from './pace.ts';
import { PortExchange } from './port-exchange.ts';
import { PublishedTransport } from './published/published-transport.ts';
import { SplitAdvection } from './split-advection.ts';
import type { BasinState } from './state.ts';

/** Instants at which the currents are looked at for their peak speed, evenly spread and again where they change. */
const PEAK_SAMPLES = 101;
/** The currents may be this much faster than those for which a step was chosen. */
const SLACK = 1.25;

/** Moves the water and what it holds: dispersion, the ports and advection, split symmetrically. */
export class Transport {
  readonly currents: Currents;
  readonly limits: FlowLimits;
  readonly dispersion: Dispersion;
  readonly ports: PortExchange;
  /** Takes the steps in place of the default method. */
  readonly published: PublishedTransport | undefined;
  /** Over the steps so far. */
  maxSpeed = 0;
  edgeOutflow = 0;
  private readonly state: BasinState;
  private readonly mesh: Mesh;
  private readonly duration: number;
  private readonly levelMoves: boolean;
  readonly law: DispersionLaw;
  readonly links: DispersionLinks;
  private readonly advection: SplitAdvection;
  private readonly whole: Passage;
  private readonly zone: FastZone;
  private speed: number;

  constructor(scenario: BasinScenario, state: BasinState, inputs: Inputs, level: LevelPlan) {
    this.state = state;
    this.mesh = state.mesh;
    this.duration = scenario.time.duration;
    this.levelMoves = level.range[1] > level.range[0];
    this.currents = new Currents(scenario, state, [...inputs.inflows, ...inputs.outflows], level.storage);
    this.law = dispersionLaw(scenario.dispersion, state, () => this.peakSpeeds());
    const fixedFaces = this.mesh.edgeFaces.filter(({ side }) => scenario.edges[side].type === 'fixed');
    this.links = new DispersionLinks(state, fixedFaces);
    this.dispersion = new Dispersion(state, this.links, inputs);
    this.ports = new PortExchange(state, inputs);
    this.advection = new SplitAdvection(state, inputs.edges);
    this.whole = { flows: this.currents.flows, runs: this.mesh.runs };
    this.zone = new FastZone(state, inputs, this.currents.flows);
    this.limits = new FlowLimits(scenario, state, inputs, this.links, this.currents.flows);
    this.speed = state.followFlows(this.currents.flows);
    this.relink();
    this.limits.update(0, 0);
    if (scenario.scheme === 'default' || scenario.steady === 'only') return;
    const { currents, law, links, ports } = this;
    const isSteady = currents.steady && !this.levelMoves;
    this.published = new PublishedTransport({
      scenario,
      state,
      inputs,
      flows: currents.flows,
      isSteady,
      law,
      links,
      ports,
    });
  }

  private relink(): void {
    this.links.build(this.law.tensor(), this.state.depth);
    this.dispersion.measure();
  }

  private peakSpeeds(): Float64Array {
    const { currents, state, duration } = this;
    const changes = new Pace(currents.curves, duration).marks.flatMap((marks) => marks.slice(0, PEAK_SAMPLES));
    const samples = Math.max(PEAK_SAMPLES, Math.ceil(duration / currents.longestStep));
    const evenly = Array.from({ length: samples }, (_, k) => (duration * (k + 1)) / samples);
    const peaks = new Float64Array(state.speed.length);
    for (const time of currents.steady ? [0] : [...evenly, ...changes, 0]) {
      currents.update(time, time);
      state.followFlows(currents.flows);
      state.speed.forEach((speed, cell) => (peaks[cell] = Math.max(peaks[cell], speed)));
    }
    return peaks;
  }

  /** Sets the currents, and all that follows from them, to their mean over an interval or their value at an instant. */
  follow(from: number, to: number): void {
    const { currents, state } = this;
    if (currents.steady && !this.levelMoves) return;
    if (!currents.steady) currents.update(from, to);
    this.speed = state.followFlows(currents.flows);
    if (this.levelMoves || this.law.followsFlow) this.relink();
    this.limits.update(from, to);
  }

  /** Call `follow` for the same interval first. Divides it until the currents allow the step. */
  move(from: number, to: number): void {
    if (this.published) {
      this.published.move(from, to);
      return this.tally(from, to);
    }
    const { step, reason } = this.limits.transport;
    const pieces = Math.ceil((to - from) / (SLACK * step));
    if (pieces <= 1) return this.step(from, to);
    // Currents that change may slacken, so only those that do not are held to the rest of the run.
    const needed = this.currents.steady ? Math.ceil((this.duration - from) / (SLACK * step)) : pieces;
    if (!(needed <= LIMITS.steps)) {
      const count = `That makes ${counted(needed)}, and the limit is ${counted(LIMITS.steps)}`;
      refuse('flow', `Steps of ${rounded(step)} s are needed for ${reason}. ${count}. Use larger cells.`);
    }
    for (let k = 0, start = from; k < pieces; k++) {
      const end = k === pieces - 1 ? to : from + ((to - from) * (k + 1)) / pieces;
      this.follow(start, end);
      this.move(start, end);
      start = end;
    }
  }

  private carry(from: number, to: number): void {
    const middle = 0.5 * (from + to);
    this.ports.exchange(from, middle);
    if (to - from < this.limits.unsplit) this.advection.advectByTurns(this.whole, from, to);
    else this.advection.advect(this.whole, from, to);
    this.ports.exchange(middle, to);
  }

  /** The ports and the fast flows take short steps, half of them before the slow flows' one step and half after. */
  private carryInParts(from: number, to: number): void {
    const { zone, ports, advection } = this;
    const step = to - from;
    const short = Math.min(zone.divide(step, this.currents.steady && !this.levelMoves), SLACK * this.limits.atPorts);
    const count = 2 * Math.max(1, Math.ceil(step / (2 * short)));
    for (let k = 0; k < count; k++) {
      if (k === count / 2) advection.advect(zone.slow, from, to);
      // The ports keep to their means over the whole step, which are what the flows balance.
      ports.exchange(from, to, 0.5 / count);
      advection.advect(zone.fast, from + (step * k) / count, from + (step * (k + 1)) / count);
      ports.exchange(from, to, 0.5 / count);
    }
  }

  private step(from: number, to: number): void {
    const { state } = this;
    const middle = 0.5 * (from + to);
    this.dispersion.disperse(from, middle);
    state.surveyAll();
    if (to - from > SLACK * this.limits.local) this.carryInParts(from, to);
    else this.carry(from, to);
    if (this.levelMoves) {
      state.followLevel();
      this.dispersion.measure();
    }
    this.dispersion.disperse(middle, to);
    this.tally(from, to);
  }

  tally(from: number, to: number): void {
    const { currents } = this;
    currents.tally(to - from);
    this.maxSpeed = Math.max(this.maxSpeed, this.speed);
    for (const { face, inward } of this.mesh.edgeFaces) {
      this.edgeOutflow += Math.max(0, -inward * currents.flows[face]) * (to - from);
    }
  }
}
