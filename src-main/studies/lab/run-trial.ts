import type { Trial, TrialRequest } from '../../../shared/lab/trial.ts';
import { refuse } from '../../../shared/problems.ts';
import { schemeById } from '../../../shared/schemes/catalogue.ts';
import { quote } from '../../../shared/wording.ts';
import { LINE_SCHEMES } from '../../schemes/line-schemes.ts';
import { caseTrial } from './case-trial.ts';
import { scenarioTrial } from './scenario-trial.ts';

export function runTrial({ scheme: id, subject }: TrialRequest): Trial {
  const [scheme, descriptor] = [LINE_SCHEMES.get(id), schemeById(id)];
  if (!scheme || !descriptor) refuse('', `There is no scheme ${quote(id)}.`);
  return subject.kind === 'case'
    ? caseTrial(scheme, descriptor, subject.id, subject.courant)
    : scenarioTrial(scheme, subject);
}
