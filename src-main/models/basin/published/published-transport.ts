import type { Problem } from '../../../../shared/problems.ts';
import type { StepLimit } from '../../model.ts';
import { nodalBasinScheme } from '../nodal/nodal-basin.ts';
import type { BasinParts, BasinScheme, BasinSchemeMaker } from './basin-scheme.ts';
import { Excursions } from './excursions.ts';
import { fluxScheme } from './flux-scheme.ts';

const MAKERS: BasinSchemeMaker[] = [fluxScheme, nodalBasinScheme];

/** Runs the scenario's published scheme, and watches for values that the water could not hold. */
export class PublishedTransport {
  private readonly parts: BasinParts;
  private readonly scheme: BasinScheme;
  private readonly excursions: Excursions[];

  constructor(parts: BasinParts) {
    const scheme = MAKERS.reduce<BasinScheme | undefined>((made, make) => made ?? make(parts), undefined);
    if (!scheme) throw new RangeError(`The scheme "${parts.scenario.scheme}" has no form for a basin.`);
    this.parts = parts;
    this.scheme = scheme;
    this.excursions = parts.state.tracers.map((_, constituent) => new Excursions(parts, constituent));
  }

  stepLimit(time: number): StepLimit {
    return this.scheme.stepLimit(time);
  }

  move(from: number, to: number): void {
    for (const watch of this.excursions) watch.beforeStep(from, to);
    this.scheme.move(from, to);
    this.parts.state.followLevel();
    for (const watch of this.excursions) watch.afterStep(to);
  }

  warnings(): Problem[] {
    return [...this.excursions.flatMap((watch) => watch.warnings()), ...(this.scheme.warnings?.() ?? [])];
  }
}
