import { previewCurrents } from '../../../shared/basin/preview-currents.ts';
import { Refusal, type Outcome } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import type { Grid } from '../../../shared/scenario/basin-values.ts';
import { typicalSpeed, type Currents as Arrows } from '../../results/map/arrows.ts';

/** Solves for a basin's currents away from the window's thread. */

export type Currents = Arrows & { grid: Grid; fastest: number };

/** Slower than this (m/s) is the rounding of still water. */
const STILL = 1e-10;

function currentsOf(scenario: BasinScenario): Outcome<Currents> {
  try {
    const solved = previewCurrents(scenario);
    const [u, v] = [solved.u, solved.v].map((parts) =>
      Float32Array.from(parts, (part) => (Math.abs(part) > STILL ? part : 0)),
    );
    const fastest = u.reduce((most, east, cell) => Math.max(most, Math.hypot(east, v[cell])), 0);
    const reference = typicalSpeed({ least: u, greatest: u }, { least: v, greatest: v }) || fastest;
    return { ok: true, value: { u, v, reference, fastest, grid: scenario.grid } };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    throw error;
  }
}

addEventListener('message', ({ data }: MessageEvent<BasinScenario>) => postMessage(currentsOf(data)));
