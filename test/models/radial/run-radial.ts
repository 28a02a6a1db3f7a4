import { requireScenario } from '../../../shared/scenario/validate.ts';
import { simulate } from '../../../src-main/models/simulate.ts';

/** A unit disc closing at unit rate, so that the diffusivity is λ. */
export function disc({ initial = 0, duration = 0.5, outputs = 1, step, at = [], ...rest } = {}) {
  return {
    format: 1,
    model: 'radial',
    time: { duration, outputEvery: duration / outputs, ...(step && { step }) },
    radius: 1,
    cells: 100,
    diffusivity: 0,
    flow: { type: 'squeeze', gap: 1, rate: 1 },
    constituents: [{ id: 'dye', unit: 'g/L', initial: typeof initial === 'string' ? { formula: initial } : initial }],
    stations: at.map((r, index) => ({ id: `s${index}`, r })),
    ...rest,
  };
}

export function runDocument(document) {
  const frames = [];
  const summary = simulate(requireScenario(document), { wantsFields: true, begin() {}, frame: (f) => frames.push(f) });
  const radii = document.stations.map(({ r }) => r);
  const last = frames.at(-1);
  return {
    summary,
    frames,
    dye: summary.constituents.dye,
    points: [...last.stations.subarray(0, radii.length)],
    rings: [...last.fields[0]],
    /** The largest error at any station, from the frame `first` on. */
    error: (exact, first = 0) =>
      Math.max(
        ...frames
          .slice(first)
          .flatMap(({ time, stations }) => radii.map((r, i) => Math.abs(stations[i] - exact(r, time)))),
      ),
  };
}

export const run = (options) => runDocument(disc(options));

export const nodes = (cells) => Array.from({ length: cells + 1 }, (_, j) => j / cells);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A Gaussian of width w, after the gap has shrunk by `gapRatio` and diffusion has added `variance` to it. */
export const gaussian = (r, w, gapRatio, variance = 0) =>
  ((w * w) / (w * w + variance)) * Math.exp((-r * r * gapRatio) / (2 * (w * w + variance)));

export const GAUSSIAN = 'exp(-r^2/(2*0.1^2))';

/** `GAUSSIAN` on the unit disc. */
export const squeezed = (lambda) => (r, t) => gaussian(r, 0.1, Math.exp(-2 * t), -lambda * Math.expm1(-2 * t));

/** A disc of radius 0.205 at λ = 0.02 and t = 0.5, at r = 0, 0.1, … 0.6: a non-central chi-square distribution. */
export const DIFFUSED_DISC = [0.81025, 0.76496, 0.63741, 0.45739, 0.27447, 0.13413, 0.05228];
