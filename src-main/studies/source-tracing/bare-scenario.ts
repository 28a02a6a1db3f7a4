import type { Process } from '../../../shared/kinetics/descriptor.ts';
import { PROCESSES } from '../../../shared/kinetics/processes.ts';
import { Refusal, type Problem } from '../../../shared/problems.ts';
import { isObject, objectsIn, without, type Loose } from '../../../shared/scenario/names.ts';
import type { WaterBody } from '../../../shared/studies/water-body.ts';
import { quote } from '../../../shared/wording.ts';
import { dependsOn } from '../varying-inputs.ts';

/** The processes that are linear in their constituent, with the keys that only add a background to it. */
const LINEAR = new Map([
  ['decay', []],
  ['settling', []],
  ['bacteria', []],
  ['linear', ['zeroOrder']],
  ['volatilisation', ['saturation']],
  ['sorption', ['background']],
]);

const SOURCES = ['releases', 'loads', 'areaLoads', 'initialMaps', 'steady', 'scheme'];
const RECORDS = ['standards', 'observations', 'studies', 'guesses'];

function changes(process: Process, constituent: string): boolean {
  if (process.changes instanceof Map) return process.changes.has(constituent);
  const laws = PROCESSES.get(process.type)!.laws(process);
  return laws.some((law) => Object.keys(law.changes).some((role) => process[role] === constituent));
}

/** Why a process would make the curve of a release depend on its size or its time. */
function objection(process: Process, { model, environment, processes }: WaterBody): string | undefined {
  const backgrounds = LINEAR.get(process.type);
  if (!backgrounds || (process.order ?? 1) !== 1) return 'is not a first-order loss';
  const rates = without(process, ...backgrounds);
  if (dependsOn(rates, 't') || (process.lightFactor ?? 0) !== 0) return 'changes with time or with the sun';
  if (model === 'river' && dependsOn(rates, 'x')) return 'varies along a reach';
  const isCoupled =
    (environment.temperatureFrom ?? environment.salinityFrom) !== undefined ||
    processes.some(({ type }) => type === 'heat-exchange');
  return isCoupled ? 'depends on a simulated temperature or salinity' : undefined;
}

function linearProcesses(document: Loose, scenario: WaterBody, constituent: string): Loose[] {
  const problems: Problem[] = [];
  const kept = objectsIn(document.processes).flatMap((written, index) => {
    const process = scenario.processes[index];
    if (!changes(process, constituent)) return [];
    const reason = objection(process, scenario);
    if (!reason) return [without(written, ...LINEAR.get(process.type)!)];
    problems.push({
      path: `processes.${process.id ?? index}`,
      message: `Tracing needs steady, first-order reactions of ${quote(constituent)}, and this one ${reason}. Put a "decay" of a like rate in its place.`,
    });
    return [];
  });
  if (problems.length > 0) throw new Refusal(problems);
  return kept;
}

/** The scenario's water, with one constituent and none of it present, so that a run shows a release alone. */
export function bareScenario(document: Loose, scenario: WaterBody, constituent: string): Loose {
  const clean = (item: unknown): Loose => without(item as Loose, 'concentrations');
  const processes = linearProcesses(document, scenario, constituent);
  const bare = {
    ...without(document, ...SOURCES, ...RECORDS),
    constituents: [{ id: constituent, unit: scenario.constituents.find(({ id }) => id === constituent)!.unit.label }],
    environment: processes.length > 0 ? document.environment : {},
    processes,
    inflows: objectsIn(document.inflows).map(clean),
  };
  if (scenario.model === 'basin') {
    const edges = Object.entries(isObject(document.edges) ? document.edges : {});
    return { ...bare, edges: Object.fromEntries(edges.map(([side, edge]) => [side, clean(edge)])) };
  }
  const reaches = objectsIn(document.reaches).map(({ lateralInflow, ...reach }) => ({
    ...without(reach, 'initial'),
    ...(lateralInflow !== undefined && { lateralInflow: clean(lateralInflow) }),
  }));
  return { ...bare, reaches, outlets: objectsIn(document.outlets).map(clean) };
}

function mentions(part: unknown, constituent: string): boolean {
  if (part instanceof Map) return part.has(constituent);
  if (Array.isArray(part)) return part.some((item) => mentions(item, constituent));
  if (!isObject(part) || ArrayBuffer.isView(part)) return false;
  return part.constituent === constituent || mentions(Object.values(part), constituent);
}

/** False only where the water surely holds none of a constituent but for its releases. */
export function mayHaveBackground(scenario: WaterBody, constituent: string): boolean {
  const { initial } = scenario.constituents.find(({ id }) => id === constituent)!;
  const processes = scenario.processes.filter(({ type }) => LINEAR.get(type)?.length !== 0);
  const inputs = { ...without(scenario, 'releases', ...RECORDS), processes };
  return initial.kind !== 'constant' || initial.value > 0 || mentions(inputs, constituent);
}
