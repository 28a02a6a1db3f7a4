import { LEAST_FLOOR, NEGLIGIBLE } from '../batch.ts';
import { MOST_OVERDRAFT } from '../explicit-stepper.ts';
import type { Group } from '../groups.ts';
import type { Value, VectorCode } from './vector-code.ts';

/** As a fraction of a species' supply, how far below 0 rounding may leave it once it has been shared out. */
const ROUNDING = 16 * Number.EPSILON;

/** What a step of Shu and Osher's method is built from. Lists follow the group's species or its reactions. */
export interface StepInputs {
  code: VectorCode;
  group: Group;
  length: Value;
  start: Value[];
  rates(concentrations: Value[], instant: 'start' | 'end' | 'middle'): Value[];
}

/** For each species. */
export interface Stages {
  gain: Value[];
  /** The gain by the third-order method less that by the second, and by the second less that by the first. */
  thirdOrder: Value[];
  secondOrder: Value[];
  /** What an error is judged against, besides the concentration. */
  turnover: Value[];
  /** Negative if any stage is. */
  lowest: Value[];
  /** Further errors, over what is allowed. */
  excesses: Value[];
}

/** a + factor × b. */
export const plus = (code: VectorCode, a: Value[], factor: number, b: Value[]): Value[] =>
  a.map((value, k) =>
    code.combine([
      [1, value],
      [factor, b[k]],
    ]),
  );

export const greatest = (code: VectorCode, values: Value[]): Value =>
  values.reduce((a, b) => code.apply('greater', a, b));

const scaled = (code: VectorCode, factor: number, values: Value[]): Value[] =>
  values.map((value) => code.combine([[factor, value]]));

const leastOfEach = (code: VectorCode, stages: Value[][]): Value[] =>
  stages.reduce((least, stage) => least.map((value, k) => code.apply('lesser', value, stage[k])));

/** Each species' net gain from the reactions' extents, or from their rates. */
function net({ code, group }: StepInputs, extents: Value[]): Value[] {
  return group.species.map((species) => {
    const terms = group.reactions.map(({ changes }, j) => [changes.get(species) ?? 0, extents[j]] as const);
    return code.combine(terms.filter(([factor]) => factor !== 0));
  });
}

/** A step in which nothing runs out. */
export function freeStages(step: StepInputs): Stages {
  const { code, start, length, rates } = step;
  const changes = (at: Value[]): Value[] => net(step, at).map((rate) => code.apply('*', length, rate));
  const euler = changes(rates(start, 'start'));
  const atEnd = plus(code, start, 1, euler);
  const bend = plus(code, changes(rates(atEnd, 'end')), -1, euler);
  const heun = plus(code, euler, 0.5, bend);
  const atMiddle = plus(code, start, 0.5, heun);
  const thirdOrder = scaled(code, 2 / 3, plus(code, changes(rates(atMiddle, 'middle')), -1, heun));
  return {
    gain: plus(code, heun, 1, thirdOrder),
    thirdOrder,
    secondOrder: scaled(code, 0.5, bend),
    turnover: euler.map((gain) => code.apply('abs', gain)),
    lowest: leastOfEach(code, [atEnd, atMiddle]),
    excesses: [],
  };
}

/** What the reactions take of the group's `k`th species, what there is to take, and which of them take it. */
function balance({ code, group, start }: StepInputs, k: number, extents: Value[]) {
  const zero = code.constant(0);
  const changes = group.reactions.flatMap(({ changes }, reaction) => {
    const factor = changes.get(group.species[k]) ?? 0;
    return factor === 0 ? [] : [{ reaction, change: code.combine([[factor, extents[reaction]]]) }];
  });
  return {
    demand: code.combine(changes.map(({ change }) => [-1, code.apply('lesser', change, zero)])),
    supply: changes.reduce((sum, { change }) => code.apply('+', sum, code.apply('greater', change, zero)), start[k]),
    takers: changes.map(({ reaction, change }) => ({ reaction, takes: code.apply('<', change, zero) })),
  };
}

/** As `Stoichiometry.advance`, in as many rounds as there are scarce species. `lowest` shows if that was too few. */
function advance(step: StepInputs, scarce: readonly number[], wanted: Value[]) {
  const { code, start } = step;
  const extents = [...wanted];
  const supplies = new Map<number, Value>();
  for (const k of scarce.flatMap(() => scarce)) {
    const { demand, supply, takers } = balance(step, k, extents);
    const share = code.apply('lesser', code.constant(1), code.apply('/', supply, code.apply('abs', demand)));
    for (const { reaction: j, takes } of takers) {
      extents[j] = code.apply('select', code.apply('*', extents[j], share), extents[j], takes);
    }
    supplies.set(k, supply);
  }
  const gain = net(step, extents);
  const reached = plus(code, start, 1, gain);
  const lowest = [...reached];
  for (const [k, supply] of supplies) {
    lowest[k] = code.apply('+', reached[k], code.combine([[ROUNDING, supply]]));
    reached[k] = code.apply('greater', reached[k], code.constant(0));
  }
  return { gain, reached, lowest };
}

/** Cubed, so that it falls with the length of the step as the other errors do. */
function overdraft({ code, start }: StepInputs, k: number, gain: Value): Value {
  const negligible = code.apply('+', code.combine([[NEGLIGIBLE, greatest(code, start)]]), code.constant(LEAST_FLOOR));
  const times = code.apply('/', code.combine([[-1 / MOST_OVERDRAFT, gain]]), start[k]);
  const counts = code.apply('and', code.apply('>', start[k], negligible), code.apply('>', times, code.constant(1)));
  return code.apply('and', code.apply('*', times, code.apply('*', times, times)), counts);
}

/**
 * A step in which the `scarce` species may run out, taken in the reactions' extents. The third-order error is that of
 * the limited results, since a demand that is not met changes nothing. The bound on the bend is of the demands.
 */
export function limitedStages(step: StepInputs, scarce: readonly number[]): Stages {
  const { code, start, length, rates } = step;
  const extents = (at: Value[]): Value[] => at.map((rate) => code.apply('*', length, rate));
  const euler = extents(rates(start, 'start'));
  const atEnd = advance(step, scarce, euler);
  const bend = scaled(code, 0.5, plus(code, extents(rates(atEnd.reached, 'end')), -1, euler));
  const heun = plus(code, euler, 1, bend);
  const atMiddle = advance(step, scarce, scaled(code, 0.5, heun));
  const correction = plus(code, extents(rates(atMiddle.reached, 'middle')), -1, heun);
  const { gain, lowest } = advance(step, scarce, plus(code, heun, 2 / 3, correction));
  const wanted = net(step, euler);
  return {
    gain,
    thirdOrder: plus(code, gain, -1, advance(step, scarce, heun).gain),
    secondOrder: net(step, bend),
    turnover: atEnd.gain.map((moved, k) => {
      const size = code.apply('abs', moved);
      return scarce.includes(k) ? code.apply('greater', size, balance(step, k, euler).demand) : size;
    }),
    lowest: leastOfEach(code, [atEnd.lowest, atMiddle.lowest, lowest]),
    excesses: scarce.map((k) => overdraft(step, k, wanted[k])),
  };
}
