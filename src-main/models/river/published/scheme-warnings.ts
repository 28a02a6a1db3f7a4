import type { Problem } from '../../../../shared/problems.ts';
import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import { quote, rounded } from '../../../../shared/wording.ts';
import { EULERIAN_SCHEMES } from '../../../schemes/eulerian.ts';
import { describeCell } from '../network.ts';
import type { RiverState } from '../river-state.ts';

/** A value below zero by less than this fraction of the greatest is rounding. */
const ROUNDING = 1e-9;
/** A change to the dispersion of less than this fraction is not worth a warning. */
const NOTICEABLE = 0.1;

/** Tells of what a published scheme does that the river does not: negative values, and false dispersion. */
export class SchemeWarnings {
  private readonly scenario: RiverScenario;
  private readonly river: RiverState;
  /** The step adds this × u² Δt to the dispersion. */
  private readonly lag: number;
  private readonly extremes: { least: number; cell: number; most: number }[];
  private falseDispersion = { added: 0, own: 0, cell: 0 };

  constructor(scenario: RiverScenario, river: RiverState) {
    const inRiver = EULERIAN_SCHEMES.find(({ id }) => id === scenario.scheme)?.inRiver;
    this.scenario = scenario;
    this.river = river;
    this.lag = inRiver?.kind === 'flux' && typeof inRiver.stepping === 'object' ? inRiver.stepping.central - 0.5 : 0;
    this.extremes = river.concentrations.map(() => ({ least: 0, cell: 0, most: 0 }));
  }

  afterStep(step: number): void {
    const { concentrations, channel } = this.river;
    concentrations.forEach((values, constituent) => {
      const seen = this.extremes[constituent];
      for (let cell = 0; cell < values.length; cell++) {
        if (values[cell] < seen.least) [seen.least, seen.cell] = [values[cell], cell];
        if (values[cell] > seen.most) seen.most = values[cell];
      }
    });
    for (let cell = 0; this.lag !== 0 && cell < channel.speed.length; cell++) {
      const added = Math.abs(this.lag) * channel.speed[cell] ** 2 * step;
      const own = channel.dispersion[cell];
      if (added > NOTICEABLE * own && added > this.falseDispersion.added) this.falseDispersion = { added, own, cell };
    }
  }

  list(): Problem[] {
    const { scheme, constituents } = this.scenario;
    const { network } = this.river;
    const warnings = this.extremes.flatMap(({ least, cell, most }, constituent) => {
      const { id, unit } = constituents[constituent];
      const message =
        `The scheme ${quote(scheme)} gave negative values, down to ${rounded(least, 3)} ${unit.label} in ` +
        `${describeCell(network, cell)}. Use smaller cells, or "default", which never does.`;
      return least < -ROUNDING * most ? [{ path: `constituents.${id}`, message }] : [];
    });
    const { added, own, cell } = this.falseDispersion;
    if (added === 0) return warnings;
    const message =
      `The step of ${quote(scheme)} ${this.lag > 0 ? 'adds' : 'takes away'} a dispersion of u² Δt / 2 = ` +
      `${rounded(added, 3)} m2/s in ${describeCell(network, cell)}, where the river's own is ${rounded(own, 3)} m2/s. ` +
      'Use a shorter step, or "quick-centred".';
    return [...warnings, { path: 'scheme', message }];
  }
}
