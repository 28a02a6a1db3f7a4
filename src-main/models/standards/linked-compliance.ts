import { isWorse, type Compliance, type Extent, type Period } from '../../../shared/standards/compliance.ts';
import { sum } from '../../../shared/sums.ts';

function united(periods: Period[]): Period[] {
  const union: Period[] = [];
  for (const [from, to] of periods.toSorted(([a], [b]) => a - b)) {
    const latest = union.at(-1);
    if (latest && from <= latest[1]) latest[1] = Math.max(latest[1], to);
    else union.push([from, to]);
  }
  return union;
}

/** One standard over all the parts of a linked scenario, from its outcome in each. */
export function linkedCompliance(outcomes: Compliance[], parts: string[]): Compliance {
  const [standard] = outcomes;
  const waters = outcomes.map(({ water }) => water);
  const worst = waters.reduce((a, b) => {
    if (a.value === null || b.value === null) return b.longestAtOnePlace > a.longestAtOnePlace ? b : a;
    return isWorse(standard, b.value, a.value) ? b : a;
  });
  const periods = united(waters.flatMap((water) => water.periods));
  const times = waters.flatMap((water) => [water.firstExceedance ?? [], water.lastExceedance ?? []].flat());
  const extentOf = (key: 'length' | 'area'): Record<string, Extent> => {
    const own = waters.flatMap((water) => water[key] ?? []);
    const extent = { affected: sum(own.map(({ affected }) => affected)), total: sum(own.map(({ total }) => total)) };
    return own.length > 0 ? { [key]: extent } : {};
  };
  return {
    ...standard,
    stations: outcomes.flatMap(({ stations }) => stations),
    water: {
      verdict: waters.some(({ verdict }) => verdict === 'fail') ? 'fail' : worst.verdict,
      value: worst.value,
      firstExceedance: times.length > 0 ? Math.min(...times) : null,
      lastExceedance: times.length > 0 ? Math.max(...times) : null,
      // The second bound matters only where a part had too many periods to list.
      duration: Math.min(sum(periods.map(([from, to]) => to - from)), sum(waters.map(({ duration }) => duration))),
      worstPlace: worst.worstPlace && { part: parts[waters.indexOf(worst)], ...worst.worstPlace },
      longestAtOnePlace: Math.max(...waters.map(({ longestAtOnePlace }) => longestAtOnePlace)),
      periods,
      ...extentOf('length'),
      ...extentOf('area'),
    },
  };
}
