import { groupBy } from '../group-by.ts';
import type { Problem } from '../problems.ts';
import { inFlowOrder } from '../river/flow-order.ts';
import { quote, rounded } from '../wording.ts';
import { valueOrNaN } from './common-checks.ts';
import { isObject, type Loose } from './names.ts';
import { connectedReaches, named } from './river-checks.ts';

/** Less than this fraction of the flow is rounding, not an overdraft. */
export const OVERDRAFT_TOLERANCE = 1e-9;

export function overdraftMessage(taken: number, available: number, when = ''): string {
  return `It takes ${rounded(taken)} m3/s${when}, but only ${rounded(available)} m3/s is there. It must be no more than that.`;
}

/** NaN for a flow that varies or reverses: all that lies downstream of one is checked during the run instead. */
function constantFlow(holder: unknown): number {
  const flow = isObject(holder) ? valueOrNaN(holder.flow, 'flow') : 0;
  return flow >= 0 ? flow : NaN;
}

/** Finds withdrawals and lateral outflows above a constant flow, before anything is run. */
export function riverOverdrafts(document: Loose): Problem[] {
  const problems: Problem[] = [];
  const take = (flow: number, taken: number, path: string, where = ''): number => {
    if (taken > flow * (1 + OVERDRAFT_TOLERANCE))
      problems.push({ path, message: overdraftMessage(taken, flow, where) });
    return Math.max(0, flow - taken);
  };
  const inflows = named(document, 'inflows');
  const atNodes = new Map<unknown, number>();
  const add = (node: unknown, flow: number): unknown => atNodes.set(node, (atNodes.get(node) ?? 0) + flow);
  for (const inflow of inflows) add(inflow.node, constantFlow(inflow));
  const points = [
    ...inflows.map((item) => ({ item, withdraws: false })),
    ...named(document, 'withdrawals').map((item) => ({ item, withdraws: true })),
  ].map((point) => ({ ...point, at: valueOrNaN(point.item.at, 'length') }));
  const alongReach = groupBy(points, ({ item }) => item.reach);
  const reaches = connectedReaches(document);
  const leaving = groupBy(reaches, ({ from }) => from);
  const shareOf = ({ share = 1 }: Loose): number => valueOrNaN(share, 'number');

  for (const reach of inFlowOrder(reaches)) {
    const shares = leaving.get(reach.from)!.reduce((sum, sibling) => sum + shareOf(sibling), 0);
    let flow = ((atNodes.get(reach.from) ?? 0) * shareOf(reach)) / shares;
    const length = valueOrNaN(reach.length, 'length');
    let position = 0;
    const moveTo = (at: number): void => {
      const part = (Math.min(at, length) - position) / length;
      flow += part * constantFlow(reach.lateralInflow);
      flow = take(flow, part * constantFlow(reach.lateralOutflow), `${reach.path}.lateralOutflow.flow`);
      position = Math.min(at, length);
    };
    for (const { item, withdraws, at } of (alongReach.get(reach.id) ?? []).sort((a, b) => a.at - b.at)) {
      moveTo(at);
      if (withdraws) flow = take(flow, constantFlow(item), `${item.path}.flow`, ` from reach ${quote(reach.name)}`);
      else flow += constantFlow(item);
    }
    moveTo(length);
    add(reach.to, flow);
  }
  return problems;
}
