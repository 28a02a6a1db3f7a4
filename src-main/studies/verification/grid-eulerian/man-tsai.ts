import { extremes } from '../../../numerics/extremes.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import { gridScheme } from '../../../schemes/grid-schemes.ts';
import { adams } from '../../../schemes/sheet/multi-stage.ts';
import { solveOnGrid } from '../../../schemes/sheet/on-grid.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, bell, claim, differences, massChange, rotation, square, start, uniform } from './runs.ts';

const { printed, derived, reference } = checksOf('Man and Tsai (2008)');

const STEPS_A_TURN = 1800;
const PLACE = [1250, 0];

const rotating = (width: number, height: number, dispersion = 0): GridProblem =>
  square(101, 50, {
    step: 40,
    velocity: rotation(40 * STEPS_A_TURN),
    initial: bell(PLACE, width, height),
    dispersion: [dispersion, dispersion],
  });

/** The rows of Table II for a cloud of this width, and its change of mass. */
function turns(width: number, cause?: string): { rows: Row[]; change: number } {
  const problem = rotating(width, 100);
  const solver = start('adams', problem);
  const once = extremes(after(solver, STEPS_A_TURN));
  const thrice = extremes(after(solver, 2 * STEPS_A_TURN));
  const rows: Row[] = [
    [`σ = ${width} m, one turn, maximum in %`, 99.1, once[1], 0.3, cause],
    [`σ = ${width} m, one turn, minimum in %`, -0.02, once[0], 0.01, cause],
    [`σ = ${width} m, three turns, maximum in %`, 97.3, thrice[1], 0.1, cause],
    [`σ = ${width} m, three turns, minimum in %`, -0.4, thrice[0], 0.05, cause],
  ];
  return { rows, change: massChange(solver.values, problem) };
}

function tableTwo(): Check[] {
  const fitting = turns(200);
  const stated = turns(220, 'The text gives σ = 220 m, but the table fits the 200 m of the next case.');
  const name = 'Rotation in two dimensions, Table II';
  return [
    ...printed(name, [...fitting.rows, ...stated.rows]),
    ...derived(name, [['relative change of mass', 0, fitting.change, 1e-6]]),
  ];
}

function dispersing(): Check[] {
  const problem = rotating(200, 1, 0.1);
  const values = after(start('adams', problem), 2 * STEPS_A_TURN);
  const variance = 200 ** 2 + 2 * 0.1 * 2 * STEPS_A_TURN * problem.step;
  const [, error] = extremes(differences(values, problem, bell(PLACE, Math.sqrt(variance), 200 ** 2 / variance)));
  return derived('Rotation with dispersion, Figs 11-13', [['largest error after two turns', 0, error, 0.015]]);
}

function oblique(): Check[] {
  const problem = square(101, 100, {
    origin: [0, 0],
    step: 100,
    velocity: uniform([0.5, 0.5]),
    initial: bell([1500, 1500], 220, 10),
  });
  const [[least, most], ...rivals] = ['adams', 'mosquito', 'adi-quick'].map((id) =>
    extremes(after(start(id, problem), 100)),
  );
  const [, correctedOnce] = extremes(after(solveOnGrid(adams({ count: 1 }), problem), 100));
  const [, integralBased] = extremes(after(gridScheme('integral-based')!.onGrid(problem), 100));
  const name = 'Uniform flow in two dimensions, Fig. 9';
  return [
    ...derived(name, [
      claim(
        'keeps a higher peak than the integral-based scheme',
        most > integralBased,
        'The paper claims the best extremes, but on the same grid and step the integral-based scheme is slightly better.',
      ),
      claim(
        'keeps a higher peak than MOSQUITO and ADI-QUICK',
        rivals.every(([, peak]) => peak < most),
      ),
    ]),
    ...reference(name, [
      ['maximum', 9.05, most, 0.1],
      ['minimum', -0.66, least, 0.15],
      claim('blows up with one correction a step', correctedOnce > 100),
    ]),
  ];
}

export const manTsaiGridChecks = (): Check[] => [...tableTwo(), ...dispersing(), ...oblique()];
