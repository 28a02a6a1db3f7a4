import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { basin, formula } from '../models/basin/run-basin.ts';

const LEVEL = 0.34;

/** Slivsø, Denmark (Martinsen et al. 2023), from the elevation of its bed. */
function bathymetry() {
  const text = readFileSync(new URL('../../../shared/data/lakes/slivso-bed.asc', import.meta.url), 'utf8');
  const lines = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const [columns, rows, west, south, cellSize, gap] = lines.slice(0, 6).map(([, value]) => Number(value));
  const values = lines
    .slice(6)
    .reverse()
    .map((row) => row.map((bed) => (Number(bed) === gap ? null : LEVEL - Number(bed))));
  const origin = [west, south];
  return { grid: { origin, cellSize, columns, rows }, depth: { origin, cellSize, values } };
}

/** The westmost and the eastmost cell that is a metre deep. */
function ends({ origin, cellSize, values }) {
  const cells = values.flatMap((row, j) =>
    row.flatMap((depth, i) =>
      depth > 1 ? { x: origin[0] + (i + 0.5) * cellSize, y: origin[1] + (j + 0.5) * cellSize } : [],
    ),
  );
  cells.sort((a, b) => a.x - b.x);
  return [cells[0], cells.at(-1)];
}

/** The test runner's module loader would slow the solver down, so this long run goes through the command line. */
function runCommand(document) {
  const folder = mkdtempSync(join(tmpdir(), 'slivso-'));
  const [scenario, out] = [join(folder, 'scenario.json'), join(folder, 'out')];
  try {
    writeFileSync(scenario, JSON.stringify(document));
    const program = fileURLToPath(new URL('../../bin/thalweg.js', import.meta.url));
    execFileSync(process.execPath, [program, 'run', scenario, '--out', out]);
    return JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

it('runs Slivsø at 10 m through 30 days of wind and an inflow, with a closed budget', { timeout: 900_000 }, () => {
  const shape = bathymetry();
  const [west, east] = ends(shape.depth);
  const summary = runCommand(
    basin({
      ...shape,
      time: { duration: '30 d', outputEvery: '5 d' },
      flow: {
        type: 'computed',
        wind: { speed: formula('6.5+1.5*sin(2*pi*t/345600)'), from: formula('240+70*sin(2*pi*t/600000)') },
      },
      dispersion: 0.1,
      inflows: [{ id: 'stream', ...west, flow: 1, concentrations: { dye: 10 } }],
      outflows: [{ id: 'sluice', ...east, flow: 1 }],
    }),
  );
  expect(summary.basin.wetCells).toBe(17534);
  expect(summary.basin.volume / 2.352e6).toBeCloseTo(1, 3);
  expect(summary.basin.flushingTime / 2.352e6).toBeCloseTo(1, 3);
  const { min, max, massBalance } = summary.constituents.dye;
  expect(min).toBe(0);
  expect(max).toBeLessThan(10 + 1e-10);
  expect(massBalance.in).toBeCloseTo(0.01 * 30 * 86400, 6);
  expect(massBalance.out).toBeGreaterThan(0);
  expect(massBalance.relativeError).toBeLessThan(1e-10);
});
