import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
import type { StudyContext } from '../study.ts';
import { runMembers, type MemberRecord } from './members.ts';
import { allMembers, planEnsemble } from './plan.ts';
import { summarise } from './summarise.ts';

/** After a stop it resolves with the findings of the members that had finished, if any had. */
export async function runEnsemble(document: ScenarioDocument, context: StudyContext): Promise<UncertaintyResult> {
  const plan = planEnsemble(document);
  const records: MemberRecord[] = [];
  await runMembers(plan, allMembers(plan), context, (record) => records.push(record));
  if (records.length === 0) context.signal.throwIfAborted();
  context.progress('Gathering the percentiles', 1);
  return summarise(plan, records);
}
