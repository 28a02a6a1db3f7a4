import { VORTICITY_SCHEME_IDS } from '../../../shared/lab/stability-vorticity.ts';
import { holdsDiffusion } from '../../../shared/lab/stability-wording.ts';
import type { Pair, StabilitySubject } from '../../../shared/lab/stability.ts';
import { refuse, Refusal } from '../../../shared/problems.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { quote, suggestion } from '../../../shared/wording.ts';
import { jsonText } from '../../reports/json-text.ts';
import { stabilityText, type StabilityReport } from '../../reports/stability-text.ts';
import { mapStability, planStability, probeStability } from '../../studies/stability/stability.ts';
import { readDocument } from './read-document.ts';
import type { StabilityFlags } from './stability-flags.ts';

function subjectOf(flags: StabilityFlags, document: ScenarioDocument | undefined): StabilitySubject {
  const { wall, diffusionNumber: diffusion } = flags;
  const scenario = document && requireScenario(document);
  if (scenario?.model === 'linked' || scenario?.model === 'radial')
    refuse('model', 'Only a river or a basin can be marked on a map. Leave the file out, and give --scheme.');
  const scheme =
    flags.scheme ??
    scenario?.scheme ??
    refuse('--scheme', 'Name a scheme, or give a scenario. `thalweg schemes` lists them.');
  if (wall) {
    const known =
      VORTICITY_SCHEME_IDS.find((id) => id === scheme) ??
      refuse('--scheme', `${quote(scheme)} cannot carry the vorticity. ${suggestion(scheme, VORTICITY_SCHEME_IDS)}`);
    return { kind: 'vorticity', scheme: known, wall };
  }
  const dimensions = flags.dimensions ?? (scenario?.model === 'basin' || diffusion !== undefined ? '2' : '1');
  if (dimensions === '2') return { kind: 'grid', scheme, ...(diffusion !== undefined && { diffusion }) };
  if (diffusion !== undefined) refuse('--diffusion-number', 'It is for a scheme in two dimensions.');
  return { kind: 'line', scheme };
}

export async function stability(file: string | undefined, flags: StabilityFlags): Promise<void> {
  const { intervals, power, maxCourant, maxDiffusion, at } = flags;
  if (file === undefined && flags.scenario !== undefined)
    refuse('--scenario', 'It chooses within a project, so name one.');
  const document = file === undefined ? undefined : await readDocument(file, flags.scenario);
  const study = { subject: subjectOf(flags, document), intervals, power };
  const { criteria, notes, scenario, ...plan } = planStability({ study, document });
  if (scenario?.ok === false) throw new Refusal(scenario.problems);
  const extent: Pair = [
    maxCourant ?? plan.extent[0],
    (holdsDiffusion(study.subject) ? maxCourant : maxDiffusion) ?? plan.extent[1],
  ];
  const report: StabilityReport = {
    ...{ ...study, extent, notes },
    regions: criteria.map((criterion) => mapStability({ study, criterion, extent })),
    ...(scenario && { scenario: scenario.value }),
    ...(at && { point: { at, ...probeStability({ study, at }) } }),
  };
  process.stdout.write(flags.json ? jsonText(report) : `${stabilityText(report)}\n`);
}
