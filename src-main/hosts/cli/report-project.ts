import { Refusal } from '../../../shared/problems.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { fingerprint } from '../../project/fingerprints.ts';
import { ProjectFile } from '../../project/project-file.ts';
import { StoredRun } from '../../project/stored-run.ts';
import { isOutdated } from '../../project/study-rows.ts';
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

/** Each scenario with its latest saved run and studies that are not outdated. One that has no such run is run afresh. */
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
      const studies = file.studies
        .filter((study) => !isOutdated(study, document))
        .filter((study, index, current) => current.findLastIndex(({ kind }) => kind === study.kind) === index)
        .map(({ kind, result }) => ({ kind, result, outdated: false }));
      return { document, studies, results: run && storedResults(run, document, wanted) };
    });
  } finally {
    file.close();
  }
}
