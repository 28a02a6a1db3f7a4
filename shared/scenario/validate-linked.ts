import { describeProblem, type Outcome, type Problem } from '../problems.ts';
import { findLoop, inFlowOrder } from '../river/flow-order.ts';
import { listOf, quote, suggestion } from '../wording.ts';
import type { BasinScenario } from './basin-schema.ts';
import { commonChecks } from './common-checks.ts';
import { itemName, problemsFromIssues } from './issues.ts';
import { linkedSchema, PART_MODELS, SHARED_KEYS, type LinkedOutline } from './linked-schema.ts';
import { objectsIn, textsAt, type Loose } from './names.ts';
import type { RiverScenario } from './river-schema.ts';
import { validateBody } from './validate-body.ts';
import { parseShape } from './validate-shape.ts';

export interface Part {
  id: string;
  /** A whole scenario, in which each link that arrives is an inflow of the same id, with no flow yet. */
  scenario: RiverScenario | BasinScenario;
  /** The names of the processes in that scenario that are the part's own, with their names in the part. */
  ownProcesses: Map<string, string>;
}

/** The parts are in flow order. */
export type LinkedScenario = Omit<LinkedOutline, 'parts'> & { parts: Part[] };

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Rewrites a problem found in a part's whole scenario, so that it names the place in the linked one. */
export function problemInPart(part: Omit<Part, 'scenario'>, links: string[], { path, message }: Problem): Problem {
  const within = (prefix: string): boolean => path === prefix || path.startsWith(`${prefix}.`);
  const link = links.find((id) => within(`inflows.${id}`));
  if (link !== undefined) return { path: `links${path.slice('inflows'.length)}`.replace(/\.flow$/, ''), message };
  for (const [name, own] of part.ownProcesses) {
    if (within(`processes.${name}`))
      return { path: `parts.${part.id}.processes.${own}${path.slice(`processes.${name}`.length)}`, message };
  }
  if ([...SHARED_KEYS, 'processes'].some(within)) return { path, message };
  return { path: path === '' ? `parts.${part.id}` : `parts.${part.id}.${path}`, message };
}

/** The scenario that a part would be on its own. */
function partDocument(document: Loose, part: Loose): Loose {
  const arriving = objectsIn(document.links).filter(({ to }) => to === part.id);
  const inflows = arriving.map(({ id, node, x, y }) => ({
    id,
    ...(part.model === 'river' ? { node: node ?? '' } : { x, y }),
    flow: { series: [[0, 0]] },
  }));
  const joined = (first: unknown, second: unknown): unknown =>
    [first, second].find((value) => value !== undefined && !Array.isArray(value)) ?? [
      ...asList(first),
      ...asList(second),
    ];
  return {
    ...Object.fromEntries(Object.entries(part).filter(([key]) => key !== 'id' && !SHARED_KEYS.includes(key))),
    ...Object.fromEntries(Object.entries(document).filter(([key]) => SHARED_KEYS.includes(key))),
    processes: joined(document.processes, part.processes),
    inflows: joined(part.inflows, inflows),
  };
}

function validatePart(document: Loose, part: Loose, id: string): Outcome<Part> {
  const model = PART_MODELS.find((name) => name === part.model);
  if (!model) return { ok: false, problems: [] };
  const shared = asList(document.processes).length;
  const ownProcesses = new Map(
    asList(part.processes).map((item, index) => [itemName(item, shared + index), itemName(item, index)]),
  );
  const links = textsAt(
    objectsIn(document.links).filter(({ to }) => to === part.id),
    'id',
  );
  const outcome = validateBody(model, partDocument(document, part));
  const problems = [
    ...SHARED_KEYS.filter((key) => key in part).map((key) => ({
      path: `parts.${id}.${key}`,
      message: 'All parts share this key. Give it once, at the top of the scenario.',
    })),
    ...(outcome.ok ? [] : outcome.problems.map((problem) => problemInPart({ id, ownProcesses }, links, problem))),
  ];
  if (!outcome.ok || outcome.value.model === 'radial' || problems.length > 0) return { ok: false, problems };
  return { ok: true, value: { id, scenario: outcome.value, ownProcesses } };
}

/** The outlets by which all that leaves is carried by the water. */
export function outletsOf(part: Loose): string[] {
  if (part.model !== 'river') return textsAt(objectsIn(part.outflows), 'id');
  const reaches = objectsIn(part.reaches);
  const held = objectsIn(part.outlets).filter(({ boundary }) => boundary === 'fixed');
  const others = new Set([...textsAt(reaches, 'from'), ...textsAt(held, 'node')]);
  return [...new Set(textsAt(reaches, 'to'))].filter((node) => !others.has(node));
}

function* linkChecks(document: Loose): Generator<Problem> {
  const parts = new Map(objectsIn(document.parts).map((part) => [part.id, part]));
  const links = objectsIn(document.links).map((link, index) => ({
    ...link,
    from: link.from,
    to: link.to,
    name: itemName(link, index),
  }));
  const used = new Set<string>();
  for (const { name, from, to, ...link } of links) {
    const { outlet, node, x, y }: Loose = link;
    const [source, target] = [parts.get(from), parts.get(to)];
    const path = `links.${name}`;
    if (source && typeof outlet === 'string') {
      const outlets = outletsOf(source);
      const key = JSON.stringify([from, outlet]);
      if (!outlets.includes(outlet)) {
        yield {
          path: `${path}.outlet`,
          message: `Part ${quote(from)} has no free outlet ${quote(outlet)}. ${suggestion(outlet, outlets)}`,
        };
      } else if (used.has(key))
        yield { path: `${path}.outlet`, message: 'Another link already takes all the water of this outlet.' };
      used.add(key);
    }
    if (target?.model === 'river' && (x ?? y) !== undefined)
      yield { path, message: 'A link enters a river at a "node", not at "x" and "y".' };
    if (target?.model === 'basin' && node !== undefined)
      yield { path, message: 'A link enters a basin at "x" and "y", not at a "node".' };
  }
  const loop = findLoop(links.filter(({ from, to }) => parts.has(from) && parts.has(to)));
  if (loop.length > 0) {
    const members = listOf(
      loop.map(({ name }) => quote(name)),
      'and',
    );
    yield {
      path: `links.${loop.at(-1)!.name}.to`,
      message: `Water would flow in a loop through ${members}. Links must lead one way.`,
    };
  }
}

function* sharedStationNames(parts: Loose[]): Generator<Problem> {
  const owners = new Map<string, Loose>();
  for (const [index, part] of parts.entries()) {
    for (const id of textsAt(objectsIn(part.stations), 'id')) {
      const owner = owners.get(id) ?? part;
      owners.set(id, owner);
      if (owner === part) continue;
      yield {
        path: `parts.${itemName(part, index)}.stations.${id}.id`,
        message: `Part ${quote(owner.id)} has a station of this name. Rename one.`,
      };
    }
  }
}

export function validateLinked(document: Loose): Outcome<LinkedScenario> {
  const outline = parseShape(linkedSchema, document);
  const written = objectsIn(document.parts);
  const outcomes = written.map((part, index) => validatePart(document, part, itemName(part, index)));
  const problems = [
    ...problemsFromIssues(outline.error?.issues ?? [], document),
    ...commonChecks(document),
    ...outcomes.flatMap((outcome) => (outcome.ok ? [] : outcome.problems)),
    ...linkChecks(document),
    ...sharedStationNames(written),
  ];
  // Every part repeats the faults of the shared keys.
  if (!outline.success || problems.length > 0) {
    return {
      ok: false,
      problems: [...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()],
    };
  }
  const lastFeed = new Map(inFlowOrder(outline.data.links).map(({ to }, index) => [to, index]));
  const parts = outcomes.flatMap((outcome) => (outcome.ok ? [outcome.value] : []));
  parts.sort((a, b) => (lastFeed.get(a.id) ?? -1) - (lastFeed.get(b.id) ?? -1));
  return { ok: true, value: { ...outline.data, parts } };
}
