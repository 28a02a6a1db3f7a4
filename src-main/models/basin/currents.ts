import { Balancer } from '../../../shared/basin/balancer.ts';
import { pointSources, windFlows } from '../../../shared/basin/forcing.ts';
import type { Mesh } from '../../../shared/basin/mesh.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { constantCurve, type Curve } from '../../numerics/curve.ts';
import { griddedPart, prescribedPart, type CurrentPart } from './current-parts.ts';
import type { Port } from './inputs.ts';
import type { Workspace } from './kernels/workspace.ts';
import type { BasinState } from './state.ts';
import { windCurves } from './wind.ts';

/** The flow through every face at any time, as a sum of balanced parts. */
export class Currents {
  /** The mean over the interval last given to `update`, in m3/s. */
  readonly flows: Float64Array;
  /** What they follow in time. */
  readonly curves: Curve[];
  readonly longestStep: number;
  readonly steady: boolean;
  readonly windSpeed: Curve | undefined;
  private readonly mesh: Mesh;
  private readonly workspace: Workspace;
  /** Fixed patterns of balanced flows, each times a signal; and the address and present factor of each, for the kernel. */
  private readonly patterns: { flows: Float64Array; curve: Curve }[] = [];
  private readonly terms: Float64Array;
  private readonly givenPart: CurrentPart | undefined;
  /** Before balancing. Empty for computed currents. */
  private readonly given: Float64Array;
  /** The kinetic energy of the correction and of the currents, now and summed over time. */
  private energies = [0, 0];
  private readonly energySums = [0, 0];

  constructor({ flow, time }: BasinScenario, { mesh, workspace }: BasinState, ports: Port[], storage: Float64Array) {
    this.mesh = mesh;
    this.workspace = workspace;
    this.flows = workspace.doubles(mesh.faceDepth.length);
    this.given = new Float64Array(flow.type === 'computed' ? 0 : this.flows.length);
    const balancer = new Balancer(mesh, flow.type === 'computed');
    if (flow.type === 'prescribed') this.givenPart = prescribedPart(mesh, balancer, flow, time.duration);
    else if (flow.type === 'gridded') this.givenPart = griddedPart(mesh, balancer, flow);
    else if (flow.wind) {
      const { speed, stress } = windCurves(flow.wind, time.duration);
      this.windSpeed = speed;
      stress.forEach((curve, axis) => {
        if (curve.min === 0 && curve.max === 0) return;
        const flows = windFlows(mesh, [1 - axis, axis], flow.friction, workspace.doubles(this.flows.length));
        this.patterns.push({ flows: balancer.balance(flows), curve });
      });
    }
    this.addPorts(balancer, ports, storage);
    this.terms = workspace.doubles(2 * this.patterns.length);
    const varying = this.patterns.map(({ curve }) => curve).filter(({ isConstant }) => !isConstant);
    this.curves = [...(this.givenPart?.curves ?? []), ...varying];
    this.longestStep = this.givenPart?.longestStep ?? Infinity;
    this.steady = this.curves.length === 0 && this.longestStep === Infinity;
    this.update(0, 0);
    if (!this.givenPart) balancer.release();
  }

  /** One solve serves all steady ports, and one more each of the others. */
  private addPorts(balancer: Balancer, ports: Port[], storage: Float64Array): void {
    const add = (group: Port[], strength: (port: Port) => number, curve: Curve): void => {
      const points = group.map((port) => ({ x: port.x, y: port.y, flow: port.sign * strength(port) }));
      const sources = pointSources(this.mesh, points, storage);
      this.patterns.push({ flows: balancer.balance(this.workspace.doubles(this.flows.length), sources), curve });
    };
    const steady = ports.filter(({ flow }) => flow.isConstant);
    if (steady.length > 0) add(steady, ({ flow }) => flow.min, constantCurve(1));
    for (const port of ports) if (!port.flow.isConstant) add([port], () => 1, port.flow);
  }

  /** Sets `flows` to their mean over an interval, or to their value at an instant. */
  update(from: number, to: number): void {
    const { flows, given } = this;
    const { faceDepth } = this.mesh;
    this.superpose(from, to);
    given.fill(0);
    this.givenPart?.add(from, to, flows, given);
    let [changed, before, after] = [0, 0, 0];
    for (let face = 0; face < given.length; face++) {
      if (faceDepth[face] === 0) continue;
      changed += (flows[face] - given[face]) ** 2 / faceDepth[face];
      before += given[face] ** 2 / faceDepth[face];
      after += flows[face] ** 2 / faceDepth[face];
    }
    this.energies = [changed, Math.max(before, after)];
  }

  private superpose(from: number, to: number): void {
    const { flows, terms, patterns, workspace } = this;
    if (patterns.length === 0) flows.fill(0);
    patterns.forEach((pattern, k) => {
      terms[2 * k] = pattern.flows.byteOffset;
      terms[2 * k + 1] = pattern.curve.mean(from, to);
    });
    workspace.runOnFaces('superpose', flows, terms, patterns.length);
  }

  /** Counts the present flows toward the `correction` for `duration`. */
  tally(duration: number): void {
    this.energies.forEach((energy, index) => (this.energySums[index] += energy * duration));
  }

  /** The root-mean-square change that balancing has made to given currents, as a fraction of them. */
  get correction(): number | null {
    const [changed, whole] = this.energySums;
    if (this.given.length === 0) return null;
    return whole > 0 ? Math.sqrt(changed / whole) : 0;
  }
}
