import { requireScenario, type ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyKind, StudyResults } from '../../shared/studies/kinds.ts';
import type { StudyContext } from './study.ts';

type Study<K extends StudyKind> = (document: ScenarioDocument, context: StudyContext) => Promise<StudyResults[K]>;

/** Each is loaded when it is first needed. */
const STUDIES: { [K in StudyKind]: () => Promise<Study<K>> } = {
  calibration: async () => (await import('./calibration/calibration.ts')).calibrate,
  uncertainty: async () => (await import('./uncertainty/uncertainty.ts')).runEnsemble,
  allowableLoad: async () => (await import('./allowable-load/allowable-load.ts')).findAllowableLoad,
  spillResponse: async () => (await import('./spill-response/spill-response.ts')).planSpillResponse,
  sourceTracing: async () => (await import('./source-tracing/source-tracing.ts')).traceSource,
};

/** Runs a study with the settings that the scenario holds for it. Rejects with a `Refusal` if either has faults. */
export async function runStudy<K extends StudyKind>(
  kind: K,
  document: ScenarioDocument,
  context: StudyContext,
): Promise<StudyResults[K]> {
  requireScenario(document);
  return (await STUDIES[kind]())(document, context);
}
