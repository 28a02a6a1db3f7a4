import { Matrix } from 'ml-matrix';
import { spectralRadius } from '../../numerics/matrix-norms.ts';
import type { LineSolver } from '../../schemes/line-scheme.ts';

/** Von Neumann's analysis of a step that is known only by what it makes of a 1 at the first node of a ring. */

/** A smaller weight is rounding. */
const NEGLIGIBLE = 1e-15;
/** The angles tried from 0 to π, by the number of dimensions. */
const ANGLES = { 1: 180, 2: 56 };

/** How far a node is from the first, the shorter way round a ring. */
const offsetOf = (node: number, ring: number): number => (node > ring / 2 ? node - ring : node);

const ringAngles = (ring: number): number[] => Array.from({ length: ring / 2 + 1 }, (_, k) => (2 * Math.PI * k) / ring);

/** Closest together near 0, for the longest waves often set the limit. */
const gradedAngles = (count: number): number[] =>
  Array.from({ length: count + 1 }, (_, k) => Math.PI * (k / count) ** 2);

const tables = new Map<string, Float64Array[][]>();

/** The cosine and the sine of angle × offset, by angle and node. */
function waveTable(ring: number, gradedCount: number | undefined): Float64Array[][] {
  const key = `${ring} ${gradedCount}`;
  if (!tables.has(key)) {
    const angles = gradedCount === undefined ? ringAngles(ring) : gradedAngles(gradedCount);
    const along = (wave: (phase: number) => number, angle: number): Float64Array =>
      Float64Array.from({ length: ring }, (_, node) => wave(angle * offsetOf(node, ring)));
    tables.set(
      key,
      angles.map((angle) => [along(Math.cos, angle), along(Math.sin, angle)]),
    );
  }
  return tables.get(key)!;
}

function weighted(weights: Float64Array, start: number, wave: Float64Array, nodes: number[]): number {
  let sum = 0;
  for (let k = 0; k < nodes.length; k++) sum += weights[start + nodes[k]] * wave[nodes[k]];
  return sum;
}

/** The columns and the rows in which a response has any weight. */
function support(response: Float64Array, ring: number): [columns: number[], rows: number[]] {
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  for (let at = 0; at < response.length; at++) {
    if (Math.abs(response[at]) < NEGLIGIBLE) continue;
    columns.add(at % ring);
    rows.add(Math.floor(at / ring));
  }
  return [[...columns], [...rows]];
}

/** Whether a response dies away within a quarter of the ring. */
export const isCompact = (response: Float64Array, ring: number): boolean =>
  support(response, ring)
    .flat()
    .every((node) => Math.abs(offsetOf(node, ring)) <= ring / 4);

/**
 * The largest |G| of a step on a ring, or on a square of rings. A compact response gives G at any angle; any other
 * gives it exactly for the waves that fit the ring.
 */
export function largestGain(response: Float64Array, ring: number): number {
  if (!response.every(Number.isFinite)) return Infinity;
  const [columns, rows] = support(response, ring);
  const isLine = response.length === ring;
  const waves = waveTable(ring, isCompact(response, ring) ? ANGLES[isLine ? 1 : 2] : undefined);
  const [real, imaginary] = [new Float64Array(ring), new Float64Array(ring)];
  let largest = 0;
  for (const [cosX, sinX] of waves) {
    for (const row of rows) {
      real[row] = weighted(response, row * ring, cosX, columns);
      imaginary[row] = weighted(response, row * ring, sinX, columns);
    }
    for (let wave = 0; wave < (isLine ? 1 : waves.length); wave++) {
      const a = weighted(real, 0, waves[wave][0], rows);
      const b = weighted(imaginary, 0, waves[wave][1], rows);
      const c = weighted(imaginary, 0, waves[wave][0], rows);
      const d = weighted(real, 0, waves[wave][1], rows);
      // The angle along y takes both signs.
      largest = Math.max(largest, (a - b) ** 2 + (c + d) ** 2, (a + b) ** 2 + (c - d) ** 2);
    }
  }
  return Math.sqrt(largest);
}

/** `responses[from][to]` is what a step makes of a 1 in one field, in another. */
export type Responses = Float64Array[][];

/** For a solver that carries fields beside its values. */
export function fieldResponses(solver: LineSolver): Responses {
  const fields = [solver.values, ...(solver.carried ?? [])];
  return fields.map((source) => {
    for (const field of fields) field.fill(0);
    source[0] = 1;
    solver.advance(0);
    return fields.map((field) => field.slice());
  });
}

/** For a solver that remembers its last `levels` sets of values, which are the fields here, the newest first. */
export function levelResponses(solver: LineSolver, levels: number): Responses {
  const { values } = solver;
  const impulse = (isSet: boolean): Float64Array => new Float64Array(values.length).fill(Number(isSet), 0, 1);
  return Array.from({ length: levels }, (_, age) => {
    for (let level = levels - 1; level >= 0; level--) {
      values.set(impulse(level === age));
      solver.advance(0);
    }
    return Array.from({ length: levels }, (_, level) => (level === 0 ? values.slice() : impulse(level === age + 1)));
  });
}

/** The largest eigenvalue of the amplification matrix, over the waves that fit the ring. */
export function largestModeGain(responses: Responses, threshold?: number): number {
  const [count, ring] = [responses.length, responses[0][0].length];
  const nodes = Array.from({ length: ring }, (_, node) => node);
  const gains = waveTable(ring, undefined).map(([cos, sin]) => {
    // The real matrix that stands for a complex one has its eigenvalues and their conjugates.
    const matrix = new Matrix(2 * count, 2 * count);
    responses.forEach((fields, from) =>
      fields.forEach((field, to) => {
        const [real, imaginary] = [weighted(field, 0, cos, nodes), weighted(field, 0, sin, nodes)];
        matrix.set(to, from, real).set(count + to, count + from, real);
        matrix.set(to, count + from, -imaginary).set(count + to, from, imaginary);
      }),
    );
    return spectralRadius(matrix, threshold);
  });
  return Math.max(...gains);
}
