import type { Reading } from './readings.ts';
import type { Response } from './responses.ts';

/**
 * The unknowns are the release's middle time and log mass, and then three errors of the model at each station, all as
 * logarithms: of the travel time, of the cloud's width, and of the dilution. Those are held near 0 by a normal prior,
 * half of whose variance is common to the stations.
 */
const [MIDDLE, MASS, ERRORS] = [0, 1, 2];
/** Of the prior of each error, in model errors. A width 20% out is a dispersion coefficient about 45% out. */
const SPREADS = [1, 2, 1];
const MOST_ITERATIONS = 30;
const NUDGE = 1e-3;

export interface Tracing {
  readings: Reading[];
  modelError: number;
  earliest: number;
  /** Of the responses. */
  interval: number;
}

export interface Fit {
  /** Twice the negative log posterior, but for a constant. */
  cost: number;
  time: number;
  duration: number;
  mass: number;
  /** Standard deviations. */
  timeError: number;
  logMassError: number;
  unknowns: Float64Array;
}

/** Solves A x = b, from the upper triangle of a positive definite A. A study solves some 100,000 small systems. */
function solve(matrix: Float64Array, right: Float64Array, damping: number): Float64Array {
  const n = right.length;
  const [a, x] = [matrix.slice(), right.slice()];
  for (let i = 0; i < n; i++) a[i * n + i] = a[i * n + i] * (1 + damping) + 1e-30;
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++) {
      const factor = a[k * n + i] / a[k * n + k];
      for (let j = i; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
      x[i] -= factor * x[k];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let j = k + 1; j < n; j++) x[k] -= a[k * n + j] * x[j];
    x[k] /= a[k * n + k];
  }
  return x;
}

/** The Gauss-Newton system at a point. */
interface System {
  cost: number;
  curvature: Float64Array;
  descent: Float64Array;
}

/** A release at one place and of one duration, against the readings. */
export class ReleaseFit {
  readonly #tracing: Tracing;
  readonly #responses: Response[];
  readonly #duration: number;
  readonly #window: number;
  readonly #size: number;

  constructor(tracing: Tracing, responses: Response[], duration: number) {
    this.#tracing = tracing;
    this.#responses = responses;
    this.#duration = duration;
    this.#window = Math.max(duration, tracing.interval);
    this.#size = ERRORS + SPREADS.length * responses.length;
  }

  /** The rise at a station against time. */
  curve(unknowns: Float64Array, station: number): (time: number) => number {
    const { arrival, stretch, height, response } = this.#shape(unknowns, station);
    return (time) => height * response.mean(response.front + (time - arrival) / stretch, this.#window);
  }

  /** Levenberg-Marquardt. It gives up early on a fit that has stalled above `hopeless`. */
  solve(hopeless: number): Fit {
    let unknowns = this.#start();
    let system = this.#system(unknowns);
    for (let iteration = 0, damping = 1e-3; iteration < MOST_ITERATIONS && damping < 1e3; iteration++) {
      const step = solve(system.curvature, system.descent, damping);
      const trial = unknowns.map((value, i) => value + step[i]);
      const next = this.#system(trial);
      const gain = system.cost - next.cost;
      damping *= gain > 0 ? 0.2 : 10;
      if (!(gain > 0)) continue;
      [unknowns, system] = [trial, next];
      if (gain < 0.01 || (iteration > 1 && system.cost - 5 * gain > hopeless)) break;
    }
    // The bound on the time would make it seem sure.
    const { curvature } = this.#system(unknowns, -Infinity);
    const deviation = (index: number): number => {
      const unit = new Float64Array(this.#size).fill(1, index, index + 1);
      return Math.sqrt(solve(curvature, unit, 1e-12)[index]);
    };
    return {
      cost: Number.isFinite(system.cost) ? system.cost : Infinity,
      time: unknowns[MIDDLE] - this.#duration / 2,
      duration: this.#duration,
      mass: Math.exp(unknowns[MASS]),
      timeError: deviation(MIDDLE),
      logMassError: deviation(MASS),
      unknowns,
    };
  }

  #shape(
    unknowns: Float64Array,
    station: number,
  ): { response: Response; travel: number; arrival: number; stretch: number; height: number } {
    const first = ERRORS + SPREADS.length * station;
    const response = this.#responses[station];
    const travel = response.front * Math.exp(unknowns[first]);
    const stretch = Math.exp(unknowns[first + 1]);
    const height = Math.exp(unknowns[MASS] + unknowns[first + 2]) / stretch;
    return { response, travel, arrival: unknowns[MIDDLE] + travel, stretch, height };
  }

  /** Each cloud is lined up by its front and its height, whatever errors that takes. */
  #start(): Float64Array {
    const { readings, earliest } = this.#tracing;
    const seen = readings.flatMap(({ cloud }, station) => {
      const { front, peak, wholeDose } = this.#responses[station];
      if (!cloud || !(peak > 0)) return [];
      const lead = (0.5 * this.#duration ** 2) / Math.max(this.#duration, wholeDose / peak);
      const logMass = Math.log(cloud.rise / Math.min(peak, wholeDose / this.#window));
      return { station, front, middle: cloud.front + lead - front, logMass };
    });
    const nearest = seen.reduce((a, b) => (b.front < a.front ? b : a));
    const unknowns = new Float64Array(this.#size);
    unknowns[MIDDLE] = Math.max(earliest + this.#duration / 2, nearest.middle);
    unknowns[MASS] = Math.min(...seen.map(({ logMass }) => logMass));
    for (const { station, front, middle, logMass } of seen) {
      const first = ERRORS + SPREADS.length * station;
      unknowns[first] = Math.log(Math.max(0.2, Math.min(5, 1 + (middle - unknowns[MIDDLE]) / front)));
      unknowns[first + 2] = Math.min(1, logMass - unknowns[MASS]);
    }
    return unknowns;
  }

  #system(unknowns: Float64Array, earliest = this.#tracing.earliest): System {
    const system = { cost: 0, curvature: new Float64Array(this.#size ** 2), descent: new Float64Array(this.#size) };
    this.#responses.forEach((_, station) => this.#addStation(system, unknowns, station));
    this.#addPriors(system, unknowns, earliest);
    return system;
  }

  /** A censored sample counts only where the curve is on the wrong side of its limit. */
  #addStation(system: System, unknowns: Float64Array, station: number): void {
    const { fitted, error } = this.#tracing.readings[station];
    const { response, travel, arrival, stretch, height } = this.#shape(unknowns, station);
    const first = ERRORS + SPREADS.length * station;
    const columns = [MIDDLE, MASS, first, first + 1, first + 2];
    const [slopes, scale, nudge] = [new Float64Array(columns.length), height / error, NUDGE * this.#window];
    for (const { time, value, censored } of fitted) {
      const lag = (time - arrival) / stretch;
      const model = scale * response.mean(response.front + lag, this.#window);
      const residual = value / error - model;
      if (censored && (censored === 'below') === residual >= 0) continue;
      system.cost += residual ** 2;
      if (model < 1e-6) continue;
      const rate = (scale * response.mean(response.front + lag + nudge, this.#window) - model) / nudge;
      slopes[0] = -rate / stretch;
      slopes[1] = slopes[4] = model;
      slopes[2] = slopes[0] * travel;
      slopes[3] = -model - rate * lag;
      for (let i = 0; i < columns.length; i++) {
        system.descent[columns[i]] += slopes[i] * residual;
        for (let j = i; j < columns.length; j++)
          system.curvature[columns[i] * this.#size + columns[j]] += slopes[i] * slopes[j];
      }
    }
  }

  /** The covariance σ² (I + 11ᵀ) / 2 has the inverse (2 / σ²) (I − 11ᵀ / (n + 1)). */
  #addPriors(system: System, unknowns: Float64Array, earliest: number): void {
    const { modelError, interval } = this.#tracing;
    const count = this.#responses.length;
    SPREADS.forEach((spread, kind) => {
      for (let row = ERRORS + kind; row < this.#size; row += SPREADS.length) {
        for (let column = ERRORS + kind; column < this.#size; column += SPREADS.length) {
          const weight = (2 / (spread * modelError) ** 2) * (Number(row === column) - 1 / (count + 1));
          system.cost += unknowns[row] * weight * unknowns[column];
          system.descent[row] -= weight * unknowns[column];
          system.curvature[row * this.#size + column] += weight;
        }
      }
    });
    const early = (earliest + this.#duration / 2 - unknowns[MIDDLE]) / interval;
    if (early <= 0) return;
    system.cost += early ** 2;
    system.descent[MIDDLE] += early / interval;
    system.curvature[MIDDLE] += 1 / interval ** 2;
  }
}
