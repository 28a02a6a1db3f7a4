import { Refusal } from '../../../shared/problems.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { fingerprint } from '../../project/fingerprints.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { StoredRun } from '../../project/stored-run.ts';
import type { Subject } from '../../reports/report-job.ts';
import { storedResults, type Wanted } from '../../reports/run-results.ts';
import { readScenarioOf } from './projects.ts';

function comparedScenario(path: string, choice: string): ScenarioDocument {
  try {
    return readScenarioOf(path, choice);
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.problems.map((each) => ({ ...each, path: '--compare' })))
      : error;
  }
}

/** Each scenario with its latest saved run that is not outdated. One that has none is run afresh. */
export function projectSubjects(
  path: string,
  scenario: string | undefined,
  compare: string[],
  wanted: Wanted,
): Subject[] {
  const documents = [readScenarioOf(path, scenario), ...compare.map((choice) => comparedScenario(path, choice))];
  const file = new ProjectFile(path);
  try {
    return documents.map((document) => {
      const row = file.runs.findLast((each) => each.fingerprint === fingerprint(document));
      const run = row && new StoredRun(file.database, row);
      return { document, results: run && storedResults(run, document, wanted) };
    });
  } finally {
    file.close();
  }
}
