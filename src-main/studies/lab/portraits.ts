import type { Points } from '../../../shared/lab/trial.ts';
import type { LineScheme } from '../../schemes/line-scheme.ts';

const NODES = 120;
/** Waves on the line: from 2.5 to 40 cells long. */
const WAVE_COUNTS = [48, 44, 40, 36, 33, 30, 27, 24, 20, 17, 15, 12, 10, 8, 6, 5, 4, 3];
/** A scheme that carries slopes or earlier levels has a second mode, which these first steps let die away. */
const SETTLING_STEPS = 8;
const MEASURED_STEPS = 4;

/**
 * What one step of pure advection does to a wave, measured on the scheme's own step.
 * For a limited scheme this is the response at the wave's own length. A phase is known only up to whole turns,
 * so the relative speed nearest to `near` is taken.
 */
function response(
  scheme: LineScheme,
  courant: number,
  angle: number,
  near: number,
): { amplitude: number; phase: number } {
  const solver = scheme.onLine({
    ...{ equation: 'advection-dispersion', origin: 0, spacing: 1, intervals: NODES, ends: 'periodic' },
    ...{ step: courant, speed: 1, dispersion: 0, initial: (x) => 2 + Math.cos(angle * x) },
  });
  const coefficient = (time: number): [size: number, lag: number] => {
    let [real, imaginary] = [0, 0];
    solver.values.forEach((value, node) => {
      real += value * Math.cos(angle * (node - time));
      imaginary -= value * Math.sin(angle * (node - time));
    });
    return [Math.hypot(real, imaginary), Math.atan2(imaginary, real)];
  };
  let [growth, lag] = [0, 0];
  for (let step = 0; step < SETTLING_STEPS + MEASURED_STEPS; step++) {
    const before = coefficient(step * courant);
    solver.advance(step * courant);
    if (step < SETTLING_STEPS) continue;
    const after = coefficient((step + 1) * courant);
    growth += Math.log(after[0] / before[0]);
    const expected = (1 - near) * courant * angle;
    const turn = after[1] - before[1] - expected;
    lag += expected + Math.atan2(Math.sin(turn), Math.cos(turn));
  }
  return { amplitude: Math.exp(growth / MEASURED_STEPS), phase: 1 - lag / (MEASURED_STEPS * courant * angle) };
}

export function portraits(scheme: LineScheme, courant: number): { amplitude: Points; phase: Points } {
  const x = (courant > 0 ? WAVE_COUNTS : []).map((count) => NODES / count);
  const responses: ReturnType<typeof response>[] = [];
  for (const wavelength of x.toReversed()) {
    responses.unshift(response(scheme, courant, (2 * Math.PI) / wavelength, responses.at(0)?.phase ?? 1));
  }
  return {
    amplitude: { x, y: responses.map(({ amplitude }) => amplitude) },
    phase: { x, y: responses.map(({ phase }) => phase) },
  };
}
