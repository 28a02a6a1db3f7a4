import { groupBy } from '../../../shared/group-by.ts';
import { refuse } from '../../../shared/problems.ts';
import { quote, rounded } from '../../../shared/wording.ts';
import { jsonText } from '../../reports/json-text.ts';
import { judge, runChecks, SOURCES, tally, type Verdict } from '../../studies/verification/verify.ts';
import { progressBar } from './progress-bar.ts';

function describe(source: string, verdicts: Verdict[]): string {
  const [reproduced, derived, differing] = tally(verdicts);
  const differences = verdicts
    .filter(({ status }) => status === 'differs')
    .map(
      (row) =>
        `\n  ${row.case}, ${row.quantity}: published ${rounded(row.published)}, computed ${rounded(row.computed)}`,
    );
  return `${source}: ${reproduced} reproduced, ${derived} derived, ${differing} differing${differences.join('')}`;
}

function sourcesWith(text: string): string[] {
  const found = SOURCES.filter((source) => source.toLowerCase().includes(text.trim().toLowerCase()));
  if (found.length === 0)
    refuse('--source', `No paper matches ${quote(text)}. They are: ${SOURCES.toSorted().join('; ')}.`);
  return found;
}

/** Ends with status 1 if a number differs and no cause is known, for that is a fault in Thalweg. */
export async function verify({ json, source: text = '' }: { json?: boolean; source?: string }): Promise<void> {
  const sources = sourcesWith(text);
  const bar = progressBar(process.stderr);
  bar.show(0);
  const verdicts = (await runChecks(sources, bar.show).finally(bar.clear)).map(judge);
  if (json) process.stdout.write(jsonText(verdicts));
  else for (const [source, rows] of groupBy(verdicts, (row) => row.source)) console.log(describe(source, rows));
  if (verdicts.some(({ status, cause }) => status === 'differs' && cause === undefined)) process.exitCode = 1;
}
