import { groupBy } from '../group-by.ts';

export interface Link<Node> {
  from: Node;
  to: Node;
}

/** Sorts links so that each follows all that feed it (Kahn 1962). Links in or below a loop are left out. */
export function inFlowOrder<Node, L extends Link<Node>>(links: readonly L[]): L[] {
  const leaving = groupBy(links, (link) => link.from);
  const waiting = new Map([...groupBy(links, (link) => link.to)].map(([node, arriving]) => [node, arriving.length]));
  const ordered = links.filter((link) => !waiting.has(link.from));
  for (const { to } of ordered) {
    waiting.set(to, waiting.get(to)! - 1);
    if (waiting.get(to) === 0) for (const link of leaving.get(to) ?? []) ordered.push(link);
  }
  return ordered;
}

/** One loop, in the direction of flow, or an empty list. */
export function findLoop<Node, L extends Link<Node>>(links: readonly L[]): L[] {
  const ordered = new Set(inFlowOrder(links));
  const stuck = links.filter((link) => !ordered.has(link));
  if (stuck.length === 0) return [];
  // Every stuck link is fed by another, so walking upstream must come round.
  const feeder = new Map(stuck.map((link) => [link.to, link]));
  const walked = new Set<L>();
  let link = stuck[0];
  for (; !walked.has(link); link = feeder.get(link.from)!) walked.add(link);
  const trail = [...walked];
  return trail.slice(trail.indexOf(link)).reverse();
}

/** The links whose water reaches a node. */
export function linksAbove<Node, L extends Link<Node>>(links: readonly L[], node: Node): Set<L> {
  const arriving = groupBy(links, (link) => link.to);
  const above = new Set(arriving.get(node));
  for (const { from } of above) for (const link of arriving.get(from) ?? []) above.add(link);
  return above;
}
