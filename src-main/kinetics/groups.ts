import { usesVariable, type Expression } from '../../shared/formula/expression.ts';
import { Refusal } from '../../shared/problems.ts';
import { inputCurve } from '../numerics/input-curves.ts';
import { variablesOf } from './algebra.ts';
import type { CellRange } from './block.ts';
import type { BoundProcess, Reaction } from './bound-process.ts';
import { speciesName, type Inputs, type Knotted } from './inputs.ts';

/** Reactions that must be integrated together, in the cells where just these act. */
export interface Group {
  ranges: CellRange[];
  reactions: Reaction[];
  /** Those that the reactions change. */
  species: number[];
  /** What the rates follow in time. */
  knotted: Knotted[];
}

export function knotAfter({ knotted }: Group, time: number): number {
  let first = Infinity;
  for (const input of knotted) first = Math.min(first, input.knotAfter(time));
  return first;
}

/** The largest parts of a formula that depend on t alone, so that a short pulse in one is not stepped over. */
function curvesOfTime(expression: Expression, duration: number): Knotted[] {
  if (expression.kind !== 'operation' || !usesVariable(expression, 't')) return [];
  if (variablesOf(expression).size > 1) return expression.operands.flatMap((part) => curvesOfTime(part, duration));
  try {
    return [
      inputCurve({ kind: 'formula', expression }, { path: '', variable: 't', from: 0, to: duration, signed: true }),
    ];
  } catch (error) {
    // The part may lie in a branch that is not taken. If it is taken, the integrator names the place and time.
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function knottedIn({ rate }: Reaction, inputs: Inputs): Knotted[] {
  const named = [...variablesOf(rate)].map((name) => inputs.get(name)).filter((input) => 'at' in input);
  return [...named, ...curvesOfTime(rate, inputs.duration)];
}

/** Joins reactions where one changes what another changes or reads. */
function coupled(reactions: readonly Reaction[]): Reaction[][] {
  const changed = new Set(reactions.flatMap(({ changes }) => [...changes.keys()].map(speciesName)));
  let sets: { members: Reaction[]; names: string[] }[] = [];
  for (const reaction of reactions) {
    const names = [...[...reaction.changes.keys()].map(speciesName), ...variablesOf(reaction.rate)].filter((name) =>
      changed.has(name),
    );
    const joined = sets.filter((set) => set.names.some((name) => names.includes(name)));
    sets = sets.filter((set) => !joined.includes(set));
    sets.push({
      members: [...joined.flatMap((set) => set.members), reaction],
      names: [...new Set([...joined.flatMap((set) => set.names), ...names])],
    });
  }
  return sets.map(({ members }) => members);
}

/** The cells, divided by which processes act in them. */
function zones(processes: readonly BoundProcess[], inputs: Inputs): { acting: number[]; ranges: CellRange[] }[] {
  const { reaches, volume } = inputs.water;
  const everywhere = [...processes.keys()].filter((index) => !processes[index].process.reaches);
  if (!reaches || everywhere.length === processes.length) return [{ acting: everywhere, ranges: [[0, volume.length]] }];
  const byReach = new Map([...reaches.keys()].map((id) => [id, new Set(everywhere)]));
  processes.forEach(({ process }, index) => process.reaches?.forEach((id) => byReach.get(id)?.add(index)));
  const found = new Map<string, { acting: number[]; ranges: CellRange[] }>();
  for (const [id, { firstCell, cellCount }] of reaches) {
    const acting = [...(byReach.get(id) ?? [])];
    const zone = found.get(acting.join()) ?? { acting, ranges: [] };
    zone.ranges.push([firstCell, firstCell + cellCount]);
    found.set(acting.join(), zone);
  }
  return [...found.values()];
}

export function groupReactions(processes: readonly BoundProcess[], inputs: Inputs): Group[] {
  const byProcess = processes.map((process) => process.reactions());
  const knotted = new Map(byProcess.flat().map((reaction) => [reaction, knottedIn(reaction, inputs)]));
  return zones(processes, inputs).flatMap(({ acting, ranges }) =>
    coupled(acting.flatMap((index) => byProcess[index])).map((reactions) => ({
      ranges,
      reactions,
      species: [...new Set(reactions.flatMap(({ changes }) => [...changes.keys()]))],
      knotted: [...new Set(reactions.flatMap((reaction) => knotted.get(reaction) ?? []))],
    })),
  );
}
