import { toDigits } from '../../../shared/digits.ts';

/** The bracket closes to this fraction of the level. */
const TOLERANCE = 0.002;
/** Levels have no more digits than are shown, so the answer is the very number that was run. */
const DIGITS = 4;
/** Below this fraction of the first level, nothing is left to allow. */
const NEGLIGIBLE = 1e-7;
const LONGEST_LEAP = 100;

export interface Trial {
  level: number;
  passes: boolean;
  /** For each standard, how far its worst value is beyond the limit: negative within it. */
  excesses: number[];
}

export type Bracket<T> = { passing?: T; failing?: T };

/** Where the first standard is broken, if each excess runs straight through two trials. */
function crossing(low: Trial, high: Trial): number {
  const roots = low.excesses.map((excess, i) => {
    const slope = (high.excesses[i] - excess) / (high.level - low.level);
    return slope > 0 ? low.level - excess / slope : Infinity;
  });
  return Math.min(...roots);
}

const tidy = (level: number): number => toDigits(level, DIGITS);

/** Aims just to one side of the crossing, so that two good guesses close the bracket. */
function aim(passing: Trial, failing: Trial, root: number): number {
  const isNearPassing = root - passing.level < failing.level - root;
  return tidy(root * (1 + (isNearPassing ? 0.3 : -0.3) * TOLERANCE));
}

async function narrow<T extends Trial>(
  passing: T,
  failing: T,
  run: (level: number) => Promise<T>,
): Promise<Bracket<T>> {
  const least = NEGLIGIBLE * failing.level;
  const widths: number[] = [];
  let latest: Trial[] = [passing, failing];
  while (failing.level - passing.level > TOLERANCE * passing.level && failing.level > least) {
    widths.push(failing.level - passing.level);
    const isSlow = widths.at(-1)! > 0.5 * (widths.at(-4) ?? Infinity);
    const roots = isSlow ? [] : [crossing(latest[0], latest[1]), crossing(passing, failing)];
    const inside = roots
      .map((root) => aim(passing, failing, root))
      .find((level) => level > passing.level && level < failing.level);
    const trial = await run(
      inside ?? tidy(passing.level > 0 ? Math.sqrt(passing.level * failing.level) : failing.level / 8),
    );
    if (trial.passes) passing = trial;
    else failing = trial;
    latest = [latest[1], trial];
  }
  return { passing, failing };
}

/**
 * Brackets the level at which the standards begin to fail, by secants with bisection as a safeguard. Only verdicts
 * move the bracket, so the passing end is safe however rough the excesses are. Either end is missing if there is none.
 */
export async function bracketLimit<T extends Trial>(
  zero: T,
  [first, greatest]: [number, number],
  run: (level: number) => Promise<T>,
): Promise<Bracket<T>> {
  let [before, trial] = [zero, await run(tidy(first))];
  if (!trial.passes && !zero.passes) return { failing: zero };
  for (let leap = 1.05; trial.passes; leap *= 1.5) {
    if (trial.level >= tidy(greatest)) return { passing: trial };
    const next = Math.max(1.02 * crossing(before, trial), leap * trial.level);
    [before, trial] = [trial, await run(tidy(Math.min(next, LONGEST_LEAP * trial.level, greatest)))];
  }
  return narrow(before, trial, run);
}
