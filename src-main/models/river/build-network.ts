import { groupBy } from '../../../shared/group-by.ts';
import { inFlowOrder } from '../../../shared/river/flow-order.ts';
import { createSection } from '../../../shared/river/sections.ts';
import type { Reach, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { rounded } from '../../../shared/wording.ts';
import { GraphPattern } from '../../numerics/graph-solver.ts';
import { layOut } from './layout.ts';
import { cutMargin, type End, type Junction, type Network, type Segment } from './network.ts';
import { isInstant } from './releases.ts';
import { RiverInputs } from './river-inputs.ts';

/** Something that acts at a point of a reach, and how it attaches to the junction there. */
interface Attachment {
  reach: string;
  at: number;
  /** A withdrawal must come before whatever else meets at the next node. */
  withdraws?: boolean;
  attach(junction: Junction): void;
}

// Every key is present from the start, in junctions and segments alike, so that the hot loops see one shape of each.
const newJunction = (node?: string): Junction => ({
  index: -1,
  node,
  arriving: [],
  leaving: [],
  ends: [],
  inflows: [],
  withdrawals: [],
  loads: [],
  held: undefined,
  beyond: undefined,
  reversedBy: undefined,
});

class NetworkBuilder {
  private readonly scenario: RiverScenario;
  private readonly inputs: RiverInputs;
  private readonly nodes = new Map<string, Junction>();
  private readonly leaving: Map<string, Reach[]>;
  private readonly arriving: Map<string, Reach[]>;
  private readonly segments: Segment[] = [];
  private cellCount = 0;

  constructor(scenario: RiverScenario) {
    this.scenario = scenario;
    this.inputs = new RiverInputs(scenario);
    this.leaving = groupBy(scenario.reaches, ({ from }) => from);
    this.arriving = groupBy(scenario.reaches, ({ to }) => to);
    for (const { from, to } of scenario.reaches) this.nodes.set(from, newJunction(from)).set(to, newJunction(to));
  }

  build(): Network {
    const { scenario, inputs, segments } = this;
    const attachments = groupBy(this.attachSources(), ({ reach }) => reach);
    // Sorted by name first, so that the order in the file changes nothing.
    const reaches = scenario.reaches.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    for (const reach of inFlowOrder(reaches)) this.addReach(reach, attachments.get(reach.id) ?? []);
    const outlets = [...this.nodes.values()].filter(({ leaving }) => leaving.length === 0);
    const junctions = [...new Set([...segments.map(({ from }) => from), ...outlets])];
    junctions.forEach((junction, index) => {
      junction.index = index;
      this.traceReversal(junction);
    });
    const listed = new Map(scenario.outlets.map((outlet) => [outlet.node, outlet]));
    for (const outlet of outlets) {
      const written = listed.get(outlet.node!);
      outlet.beyond = inputs.concentrations(written?.concentrations ?? new Map(), `outlets.${outlet.node}`);
      if (written?.boundary === 'fixed') outlet.held = outlet.beyond;
    }
    inputs.refuseIfFaulty();
    return {
      segments,
      junctions,
      layout: layOut(segments, this.cellCount),
      segmentsOf: groupBy(segments, ({ reach }) => reach.id),
      cellCount: this.cellCount,
      faceCount: this.cellCount + segments.length,
      pattern: new GraphPattern(
        junctions.length,
        segments.map(({ from, to }) => [from.index, to.index]),
      ),
      varyingFlows: inputs.varyingFlows,
      varyingSources: inputs.varyingSources,
    };
  }

  /** Attaches the inflows at nodes, and returns what is still to be placed along reaches. */
  private attachSources(): Attachment[] {
    const { scenario, inputs } = this;
    const along: Attachment[] = [];
    for (const written of scenario.inflows) {
      const inflow = inputs.inflow(written, `inflows.${written.id}`, true);
      const attach = (junction: Junction): void => void junction.inflows.push(inflow);
      if (written.node === undefined) along.push({ reach: written.reach!, at: written.at!, attach });
      else attach(this.nodes.get(written.node)!);
      if (written.boundary === 'fixed') this.nodes.get(written.node!)!.held = inflow.concentrations;
    }
    for (const written of scenario.withdrawals) {
      const withdrawal = inputs.outflow(written, `withdrawals.${written.id}`);
      along.push({ ...written, withdraws: true, attach: (junction) => void junction.withdrawals.push(withdrawal) });
    }
    const timed = scenario.releases.filter((release) => !isInstant(release));
    for (const written of [...scenario.loads, ...timed]) {
      const load = 'rate' in written ? inputs.load(written) : inputs.timedRelease(written);
      along.push({ ...written, attach: (junction) => void junction.loads.push(load) });
    }
    return along;
  }

  private addReach(reach: Reach, attachments: Attachment[]): void {
    const head = this.nodes.get(reach.from)!;
    const siblings = this.leaving.get(reach.from)!;
    const margin = cutMargin(reach);
    const cuts = [{ at: 0, junction: head }];
    const isAtTail = ({ at }: Attachment): boolean => at > reach.length - margin;
    const ownsTail =
      this.arriving.get(reach.to)!.length === 1 &&
      !reach.weir &&
      !this.scenario.outlets.some(({ node }) => node === reach.to) &&
      !attachments.some((attachment) => attachment.withdraws && isAtTail(attachment));
    for (const attachment of attachments.toSorted((a, b) => a.at - b.at)) {
      const { at, attach } = attachment;
      if (ownsTail && isAtTail(attachment)) {
        attach(this.nodes.get(reach.to)!);
        continue;
      }
      // What acts at the end of one reach must not act on the other reaches of that node, so it gets a cut just inside.
      const ownsHead = siblings.length === 1 && !head.held;
      const place = Math.min(Math.max(at, ownsHead ? 0 : margin), reach.length - margin);
      if (place - cuts.at(-1)!.at >= margin) cuts.push({ at: place, junction: newJunction() });
      attach(cuts.at(-1)!.junction);
    }
    cuts.push({ at: reach.length, junction: this.nodes.get(reach.to)! });

    const path = `reaches.${reach.id}`;
    const section = createSection(reach.hydraulics);
    const lateralInflow = reach.lateralInflow && this.inputs.inflow(reach.lateralInflow, `${path}.lateralInflow`);
    const lateralOutflow = reach.lateralOutflow && this.inputs.outflow(reach.lateralOutflow, `${path}.lateralOutflow`);
    const share = (reach.share ?? 1) / siblings.reduce((sum, sibling) => sum + (sibling.share ?? 1), 0);
    for (let cut = 1; cut < cuts.length; cut++) {
      const length = cuts[cut].at - cuts[cut - 1].at;
      const cellCount = Math.max(1, Math.ceil(length / reach.cellSize - 1e-9));
      this.addSegment({
        reach,
        section,
        lateralInflow,
        lateralOutflow,
        index: this.segments.length,
        from: cuts[cut - 1].junction,
        to: cuts[cut].junction,
        ends: [],
        share: cut === 1 ? share : 1,
        start: cuts[cut - 1].at,
        cellLength: length / cellCount,
        firstCell: this.cellCount,
        cellCount,
        firstFace: this.cellCount + this.segments.length,
        part: length / reach.length,
      });
    }
    this.segments.at(-1)!.ends[1].weir = reach.weir;
  }

  private addSegment(segment: Segment): void {
    const { index, from, to, firstCell, cellCount, firstFace } = segment;
    const ends: End[] = [
      { index: 2 * index, segment, junction: from, cell: firstCell, face: firstFace, inward: 1, weir: undefined },
      {
        index: 2 * index + 1,
        segment,
        junction: to,
        cell: firstCell + cellCount - 1,
        face: firstFace + cellCount,
        inward: -1,
        weir: undefined,
      },
    ];
    segment.ends = ends;
    for (const end of ends) end.junction.ends.push(end);
    from.leaving.push(segment);
    to.arriving.push(segment);
    this.segments.push(segment);
    this.cellCount += cellCount;
  }

  private traceReversal(junction: Junction): void {
    const negative = junction.inflows.filter(({ flow }) => flow.min < 0);
    junction.reversedBy = negative.at(0) ?? junction.arriving.find(({ from }) => from.reversedBy)?.from.reversedBy;
    for (const { path, flow } of junction.arriving.length > 0 ? negative : []) {
      this.inputs.fault(
        path,
        `It falls to ${rounded(flow.min)} m3/s, but only a headwater's flow may be negative. To take water out, use a withdrawal.`,
      );
    }
  }
}

export function buildNetwork(scenario: RiverScenario): Network {
  return new NetworkBuilder(scenario).build();
}
