import { cellCentre, describePoint } from '../../../../shared/basin/grid.ts';
import type { Problem } from '../../../../shared/problems.ts';
import { quote, rounded } from '../../../../shared/wording.ts';
import type { StepLimit } from '../../model.ts';
import type { BasinParts, BasinScheme, BasinSchemeMaker } from './basin-scheme.ts';

const MAKERS: BasinSchemeMaker[] = [];

/** A value below zero by less than this fraction of the greatest is rounding. */
const ROUNDING = 1e-9;

/** Runs the scenario's published scheme, and tells of the negative values that it gives. */
export class PublishedTransport {
  private readonly parts: BasinParts;
  private readonly scheme: BasinScheme;
  private readonly extremes: { least: number; cell: number; most: number }[];

  constructor(parts: BasinParts) {
    const scheme = MAKERS.reduce<BasinScheme | undefined>((made, make) => made ?? make(parts), undefined);
    if (!scheme) throw new RangeError(`The scheme "${parts.scenario.scheme}" has no form for a basin.`);
    this.parts = parts;
    this.scheme = scheme;
    this.extremes = parts.state.tracers.map(() => ({ least: 0, cell: 0, most: 0 }));
  }

  stepLimit(time: number): StepLimit {
    return this.scheme.stepLimit(time);
  }

  move(from: number, to: number): void {
    const { state } = this.parts;
    this.scheme.move(from, to);
    state.followLevel();
    state.tracers.forEach(({ values }, constituent) => {
      const seen = this.extremes[constituent];
      for (let cell = 0; cell < values.length; cell++) {
        if (values[cell] < seen.least) [seen.least, seen.cell] = [values[cell], cell];
        if (values[cell] > seen.most) seen.most = values[cell];
      }
    });
  }

  warnings(): Problem[] {
    const { scheme, constituents, grid } = this.parts.scenario;
    const negatives = this.extremes.flatMap(({ least, cell, most }, constituent) => {
      const { id, unit } = constituents[constituent];
      const message =
        `The scheme ${quote(scheme)} gave negative values, down to ${rounded(least, 3)} ${unit.label} at ` +
        `${describePoint(cellCentre(grid, cell))}. Use smaller cells, or "default", which never does.`;
      return least < -ROUNDING * most ? [{ path: `constituents.${id}`, message }] : [];
    });
    return [...negatives, ...(this.scheme.warnings?.() ?? [])];
  }
}
