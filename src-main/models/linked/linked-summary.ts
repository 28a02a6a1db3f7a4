import type { ConstituentSummary, LinkSummary, PartSummary, RunSummary } from '../../../shared/results.ts';
import type { LinkedScenario } from '../../../shared/scenario/validate-linked.ts';
import { sum } from '../../../shared/sums.ts';
import type { Discharge } from '../model.ts';
import { massBalance } from '../run-record.ts';
import { linkedCompliance } from '../standards/linked-compliance.ts';

/** What passes through links is neither in nor out of the whole. */
function wholeConstituent(parts: ConstituentSummary[], linked: number): ConstituentSummary {
  const total = (term: 'initial' | 'in' | 'out' | 'reacted' | 'final'): number =>
    sum(parts.map((part) => part.massBalance[term]));
  const terms = {
    initial: total('initial'),
    in: Math.max(0, total('in') - linked),
    out: Math.max(0, total('out') - linked),
    reacted: total('reacted'),
    final: total('final'),
  };
  return {
    unit: parts[0].unit,
    min: Math.min(...parts.map(({ min }) => min)),
    max: Math.max(...parts.map(({ max }) => max)),
    massBalance: massBalance(terms, parts[0].massBalance.unit),
  };
}

/** `summaries` are in the order of the scenario's parts, and `passed` is by link. */
export function linkedSummary(
  scenario: LinkedScenario,
  summaries: RunSummary[],
  passed: Map<string, Discharge>,
): RunSummary {
  const links = [...passed].map(([id, { volume, masses }]): [string, LinkSummary] => {
    const amounts = scenario.constituents.map(
      ({ id, unit }, index) => [id, masses[index] * unit.amountPerCubicMetre] as const,
    );
    return [id, { volume, amounts: Object.fromEntries(amounts) }];
  });
  const constituents = scenario.constituents.map(({ id }) => {
    const linked = sum(links.map(([, { amounts }]) => amounts[id]));
    return [
      id,
      wholeConstituent(
        summaries.map((summary) => summary.constituents[id]),
        linked,
      ),
    ] as const;
  });
  const parts = summaries.map(
    ({ model, scheme, cells, steps, constituents, reaches, basin }, index): [string, PartSummary] => [
      scenario.parts[index].id,
      { model, scheme, cells, steps, constituents, ...(reaches && { reaches }), ...(basin && { basin }) },
    ],
  );
  const steps = summaries.map((summary) => summary.steps);
  const standards = scenario.standards.map((_, index) =>
    linkedCompliance(
      summaries.map((summary) => summary.standards![index]),
      scenario.parts.map(({ id }) => id),
    ),
  );
  return {
    name: scenario.name,
    model: 'linked',
    scheme: [...new Set(summaries.map(({ scheme }) => scheme))].join(', '),
    cells: sum(summaries.map(({ cells }) => cells)),
    steps: {
      count: sum(steps.map(({ count }) => count)),
      shortest: Math.min(...steps.map(({ shortest }) => shortest)),
      longest: Math.max(...steps.map(({ longest }) => longest)),
      chosenBy: scenario.time.step === undefined ? 'each part for itself' : steps[0].chosenBy,
    },
    constituents: Object.fromEntries(constituents),
    stations: Object.fromEntries(summaries.flatMap(({ stations }) => Object.entries(stations))),
    ...(standards.length > 0 && { standards }),
    warnings: summaries.flatMap(({ warnings }) => warnings),
    parts: Object.fromEntries(parts),
    links: Object.fromEntries(links),
  };
}
