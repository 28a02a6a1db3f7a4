import type { RunSummary } from '../../../shared/results.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import type { Compliance } from '../../../shared/standards/compliance.ts';
import type { Model } from '../model.ts';
import { StandardJudge } from './standard-judge.ts';

/** Watches a model after every step, for its standards. Make it once the releases of time 0 are in. */
export class ComplianceRecord {
  private readonly model: Model;
  private readonly scenario: BodyScenario;
  private readonly values: Float64Array;
  private spare: Float32Array | undefined;
  /** By the index of the constituent, and then by that of the standard. */
  private readonly judges = new Map<number, Map<number, StandardJudge>>();

  constructor(model: Model, scenario: BodyScenario) {
    const stations = scenario.stations.map(({ id }) => id);
    this.model = model;
    this.scenario = scenario;
    this.values = new Float64Array(scenario.standards.length && stations.length + model.cellCount);
    scenario.standards.forEach((standard, index) => {
      const constituent = this.indexOf(standard.constituent);
      const judge = new StandardJudge(standard, stations, this.read(constituent, 0), scenario.time.duration);
      this.judges.set(constituent, (this.judges.get(constituent) ?? new Map()).set(index, judge));
    });
  }

  observe(time: number): void {
    for (const [constituent, judges] of this.judges) {
      const values = this.read(constituent, time);
      for (const judge of judges.values()) judge.add(time, values);
    }
  }

  summary({ stations, constituents }: Pick<RunSummary, 'stations' | 'constituents'>): Compliance[] {
    return this.scenario.standards.map(({ constituent }, index) => {
      const passages = this.scenario.stations.map(({ id }) => stations[id][constituent]);
      const judge = this.judges.get(this.indexOf(constituent))!.get(index)!;
      return judge.compliance(constituents[constituent].unit, this.model.geometries[0], passages);
    });
  }

  private indexOf(constituent: string): number {
    return this.scenario.constituents.findIndex(({ id }) => id === constituent);
  }

  private read(constituent: number, time: number): Float64Array {
    const count = this.scenario.stations.length;
    this.model.sample(constituent, time, this.values.subarray(0, count));
    this.values.set((this.spare = this.model.field(constituent, this.spare)), count);
    return this.values;
  }
}
