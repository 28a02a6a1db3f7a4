import { AdamsStepper, type Corrections } from '../face-flux/steppers.ts';
import { alternating } from './alternating.ts';
import { curvedFlux, faceTransfer, lossSymbols, wholeTransfer, type LineFlux } from './line-fluxes.ts';
import type { SheetScheme } from './sheet.ts';
import { largestPlaneGrowth, noneGrows } from './waves.ts';

const QUICK = curvedFlux(1 / 8);
const FOURTH_ORDER = curvedFlux(1 / 12, 1 / 12);

/** QMA of Balzano (1999): a forward step of QUICK, taken again with the fluxes of its result. */
export const MATSUNO: SheetScheme = {
  isStable(courant, diffusion) {
    const [x, y] = lossSymbols(QUICK, courant, diffusion);
    const squared = (i: number, j: number): number => {
      const real = x[i][0] + y[j][0];
      const imaginary = x[i][1] + y[j][1];
      return (1 - real + real * real - imaginary * imaginary) ** 2 + (imaginary * (2 * real - 1)) ** 2;
    };
    return noneGrows(largestPlaneGrowth(squared));
  },
  stepper(sheet) {
    const transfer = wholeTransfer(sheet, QUICK);
    const [values, trial] = [0, 1].map(() => new Float64Array(sheet.size));
    return {
      advance(amounts, at) {
        trial.set(amounts);
        sheet.read(amounts, at, values);
        transfer(values, 1, trial);
        sheet.read(trial, at + 1, values);
        transfer(values, 1, amounts);
      },
    };
  },
};

const CENTRED: LineFlux = (water) => FOURTH_ORDER(water, 0);
/** |ν| δ⁴ / 16 and dispersion, which a leapfrog step must take from its oldest level. */
const DAMPING: LineFlux = (water, exchange) => {
  const third = Math.abs(water) / 16;
  return [-third, 3 * third + exchange, -3 * third - exchange, third];
};

/** MSQ of Balzano (1999), eq. 10: a leapfrog step, after a first step of fully time-centred ADI. */
export const SPLIT_QUICK: SheetScheme = {
  keepsLevels: true,
  isStable(courant, diffusion) {
    const [[x, y], [dampedX, dampedY]] = [CENTRED, DAMPING].map((flux) => lossSymbols(flux, courant, diffusion));
    // G² + 2 i s G = 1 − 2 d.
    const squared = (i: number, j: number): number => {
      const turn = Math.abs(x[i][1] + y[j][1]);
      const kept = 1 - 2 * (dampedX[i][0] + dampedY[j][0]);
      return kept >= turn * turn ? kept : (turn + Math.sqrt(turn * turn - kept)) ** 2;
    };
    return noneGrows(largestPlaneGrowth(squared));
  },
  stepper(sheet) {
    const first = alternating(1 / 6, 'centred').stepper(sheet);
    const [centred, damped] = [faceTransfer(sheet, CENTRED), wholeTransfer(sheet, DAMPING)];
    const [values, earlier, next] = [0, 1, 2].map(() => new Float64Array(sheet.size));
    let started = false;
    return {
      restart: () => void (started = false),
      advance(amounts, at) {
        next.set(earlier);
        earlier.set(amounts);
        if (!started) {
          started = true;
          return first.advance(amounts, at);
        }
        sheet.read(next, at - 1, values);
        damped(values, 2, next);
        sheet.read(amounts, at, values);
        centred(values, 2, next);
        amounts.set(next);
      },
    };
  },
};

const total = (numbers: number[]): number => (Math.abs(numbers[0]) + Math.abs(numbers[1])) / (1 + 1e-12);

/** Man and Tsai (2008). The concentration is interpolated, not the flux, so that it stays uniform in any current. */
export const adams = (corrections?: Corrections): SheetScheme => ({
  keepsLevels: true,
  // Any number of corrections damps dispersion's shortest waves within these limits.
  isStable: (courant, diffusion) => total(courant) <= 0.5 && total(diffusion) <= 0.3,
  stepper(sheet) {
    const transfer = wholeTransfer(sheet, FOURTH_ORDER);
    const values = new Float64Array(sheet.size);
    const ratesOf = (amounts: Float64Array, at: number, rates: Float64Array): void => {
      sheet.read(amounts, at, values);
      transfer(values, 1, rates.fill(0));
    };
    const stepper = new AdamsStepper(ratesOf, sheet.size, corrections);
    return { advance: (amounts, at) => stepper.advance(amounts, at, 1), restart: () => stepper.restart() };
  },
});
