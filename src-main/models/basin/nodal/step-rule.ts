import { cellCentre, describePoint } from '../../../../shared/basin/grid.ts';
import { refuse, type Problem } from '../../../../shared/problems.ts';
import { moment, quote, rounded } from '../../../../shared/wording.ts';
import type { LatticeScheme } from '../../../schemes/lattice/water.ts';
import { shortest, type StepLimit } from '../../model.ts';
import type { BasinParts } from '../published/basin-scheme.ts';

/** A chosen step is this part of the longest that the currents allow. */
const MARGIN = 0.75;
/** The part of a cell's volume that a sweep in flux form may add or take, so that its matrix stays positive. */
const SQUEEZE = 0.25;
/** A chosen step exchanges a cell's volume at most this often, which is a diffusion number of 1: more would ring. */
const EXCHANGES = 4;
/** Above this cell Péclet number, ripples grew from the stepped shore of a wind-driven test lake. */
const SAFE_PECLET = 50;
/** The part of a cell's flow that turns within it where the change is abrupt, and the renewal (1/s) of still water. */
const ABRUPT = 0.5;
const STILL = 1e-9;

/** The steps that a nodal scheme can take in the present currents. */
export class StepRule {
  private readonly parts: BasinParts;
  private readonly isFluxForm: boolean;
  private readonly mostExchanges: number;
  /** The fastest (1/s) that water passes a cell, that a cell's limit is neared, and that dispersion exchanges one. */
  private passing = 0;
  private limiting = { rate: 0, cell: 0 };
  private exchanging = 0;
  /** The greatest cell Péclet number so far of an abrupt change of flow, as beside a shore or a port. */
  private abrupt = { peclet: 0, cell: 0 };

  constructor(parts: BasinParts, { isFluxForm = false, hasElements = false }: LatticeScheme) {
    this.mostExchanges = hasElements ? EXCHANGES / 3 : EXCHANGES;
    this.parts = parts;
    this.isFluxForm = isFluxForm;
  }

  measure(): void {
    const { state, flows, links } = this.parts;
    const { volume, mesh } = state;
    const [westFace, southFace] = mesh.lowFace;
    [this.passing, this.exchanging, this.limiting] = [0, 0, { rate: 0, cell: 0 }];
    for (let cell = 0; cell < volume.length; cell++) {
      if (volume[cell] === 0) continue;
      const [west, east] = [flows[westFace[cell]], flows[westFace[cell] + 1]];
      const [south, north] = [flows[southFace[cell]], flows[southFace[cell] + 1]];
      const through = Math.max(Math.abs(west), Math.abs(east), Math.abs(south), Math.abs(north));
      const gain = Math.abs(west - east + south - north);
      const limiting = this.isFluxForm ? Math.max(gain, Math.abs(west - east)) / SQUEEZE : Math.max(gain, through);
      if (limiting > this.limiting.rate * volume[cell]) this.limiting = { rate: limiting / volume[cell], cell };
      const turned = Math.max(Math.abs(west - east), Math.abs(south - north));
      const peclet = turned > ABRUPT * through && through > STILL * volume[cell] ? (4 * turned) / links.total[cell] : 0;
      if (peclet > this.abrupt.peclet) this.abrupt = { peclet, cell };
      this.passing = Math.max(this.passing, through / volume[cell]);
      this.exchanging = Math.max(this.exchanging, links.total[cell] / volume[cell]);
    }
  }

  get chosen(): StepLimit {
    return shortest([
      { step: MARGIN / Math.max(this.passing, this.limiting.rate), reason: "the scheme's Courant number" },
      { step: this.mostExchanges / this.exchanging, reason: "the scheme's diffusion number" },
    ]);
  }

  warnings(): Problem[] {
    const { peclet, cell } = this.abrupt;
    const { scheme, grid } = this.parts.scenario;
    if (peclet <= SAFE_PECLET) return [];
    const state = Number.isFinite(peclet) ? `u Δx / D is ${rounded(peclet, 2)}` : 'nothing disperses';
    const message =
      `The current turns within one cell at ${describePoint(cellCentre(grid, cell))}, where ${state}. ` +
      `${quote(scheme)} may let ripples grow there. Use cells shorter than ${SAFE_PECLET} D / u, or "default".`;
    return [{ path: 'scheme', message }];
  }

  /** Currents may quicken within a chosen step, which is then divided. A given step is refused. */
  piecesOf(step: number, time: number): number {
    const { rate, cell } = this.limiting;
    const { scenario } = this.parts;
    if (rate * step <= 1 + 1e-9) return 1;
    if (scenario.time.step === undefined) return Math.ceil((rate * step) / MARGIN);
    const cause = this.isFluxForm
      ? `a sweep would change the cell's volume by ${rounded(100 * SQUEEZE * rate * step, 3)}%, and must not pass ${100 * SQUEEZE}%`
      : `the Courant number is ${rounded(rate * step, 3)}, and must not pass 1`;
    refuse(
      'time.step',
      `Scheme ${quote(scenario.scheme)} cannot take a step of ${rounded(step)} s at ` +
        `${describePoint(cellCentre(scenario.grid, cell))} at ${moment(time)}: ${cause}. ` +
        `Use ${rounded(MARGIN / rate, 2)} s or less, or leave the step out to have one chosen.`,
    );
  }
}
