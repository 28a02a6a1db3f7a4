import { refuse } from '../../../shared/problems.ts';
import { voidRatioFactor } from '../../../shared/radial/flow-laws.ts';
import type { RadialScenario } from '../../../shared/scenario/radial-schema.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import { quote, rounded } from '../../../shared/wording.ts';
import { Curve, ZERO } from '../../numerics/curve.ts';
import { inputCurve, pulseCurve } from '../../numerics/input-curves.ts';
import type { Rings } from './rings.ts';

/** m2/s between two neighbouring concentrations. */
export type Diffusivity = (a: number, b: number) => number;

/** All that the scenario says of one constituent. Masses are in concentration × m3. */
export interface Substance {
  initial: Curve;
  /** Concentrations outside the rim and in the injected water. */
  rim: Curve;
  injected: Curve;
  diffusivity: Diffusivity;
  /** `rate` times `scale` is mass per second. */
  loads: { r: number; rate: Curve; scale: number }[];
  /** Instantaneous ones. */
  releases: { r: number; time: number; mass: number }[];
}

function diffusivityOf({ diffusivity, paste }: RadialScenario, id: string): Diffusivity {
  if (paste?.constituent !== id) return () => diffusivity;
  const factor = (concentration: number): number => {
    if (concentration >= paste.solidConcentration) {
      refuse(
        'paste.solidConcentration',
        `${quote(id)} reaches ${rounded(concentration)}, which leaves no liquid. ` +
          `It must stay below that of the pure solid, ${rounded(paste.solidConcentration)}.`,
      );
    }
    return voidRatioFactor(concentration / paste.solidConcentration, paste.exponent);
  };
  // The mean of D over the concentrations between, by Simpson's rule, lets a front advance into clear liquid.
  return (a, b) => (diffusivity * (factor(a) + 4 * factor(0.5 * (a + b)) + factor(b))) / 6;
}

/** A load at a well that always injects is carried in by its water, at the concentration load / discharge. */
function mixAtWell(substance: Substance, rings: Rings, discharge: Curve, duration: number): Substance {
  const atWell = substance.loads.filter(({ r }) => discharge.min > 0 && r <= rings.inner * (1 + 1e-9));
  if (atWell.length === 0) return substance;
  const curves = [substance.injected, discharge, ...atWell.map(({ rate }) => rate)];
  const inRun = (times: number[]): number[] => inOrder(times.filter((time) => time > 0 && time < duration));
  const injected = new Curve(
    (time) =>
      atWell.reduce(
        (c, { rate, scale }) => c + (scale * rate.at(time)) / discharge.at(time),
        substance.injected.at(time),
      ),
    [0, ...inRun(curves.flatMap(({ knots }) => Array.from(knots))), duration],
    inRun(curves.flatMap(({ jumps }) => jumps)),
  );
  return { ...substance, injected, loads: substance.loads.filter((load) => !atWell.includes(load)) };
}

export const inOrder = (times: number[]): number[] => [...new Set(times)].sort((a, b) => a - b);

export function readSubstances(scenario: RadialScenario, rings: Rings, discharge: Curve): Substance[] {
  const { flow, rim, time } = scenario;
  const inTime = (input: Signal | undefined, path: string): Curve =>
    input ? inputCurve(input, { path, variable: 't', from: 0, to: time.duration }) : ZERO;
  return scenario.constituents.map(({ id, unit, initial }) => {
    const scale = 1 / unit.amountPerCubicMetre;
    const releases = scenario.releases.filter(({ constituent }) => constituent === id);
    const loads = scenario.loads.filter(({ constituent }) => constituent === id);
    const isSpread = (release: (typeof releases)[number]): boolean => release.time + release.duration > release.time;
    const path = `constituents.${id}.initial`;
    const substance: Substance = {
      initial: inputCurve(initial, { path, variable: 'r', from: rings.inner, to: rings.radius }),
      rim: inTime(rim.concentrations.get(id), `rim.concentrations.${id}`),
      injected: inTime(flow.type === 'well' ? flow.concentrations.get(id) : undefined, `flow.concentrations.${id}`),
      diffusivity: diffusivityOf(scenario, id),
      loads: [
        ...loads.map((load) => ({ r: load.r, rate: inTime(load.rate, `loads.${load.id}.rate`), scale })),
        ...releases
          .filter(isSpread)
          .map(({ r, mass, time, duration }) => ({ r, rate: pulseCurve(mass, time, duration), scale })),
      ],
      releases: releases
        .filter((release) => !isSpread(release))
        .map(({ r, time, mass }) => ({ r, time, mass: mass * scale })),
    };
    return mixAtWell(substance, rings, discharge, time.duration);
  });
}
