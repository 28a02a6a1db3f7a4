import { groupBy } from '../../../shared/river/flow-order.ts';
import { rounded } from '../../../shared/wording.ts';
import { jsonText } from '../../reports/json-text.ts';
import { allChecks, judge, tally, type Verdict } from '../../studies/verification/verify.ts';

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

/** Ends with status 1 if a number differs and no cause is known, for that is a fault in Thalweg. */
export function verify({ json }: { json?: boolean }): void {
  const verdicts = allChecks().map(judge);
  if (json) process.stdout.write(jsonText(verdicts));
  else for (const [source, rows] of groupBy(verdicts, (row) => row.source)) console.log(describe(source, rows));
  if (verdicts.some(({ status, cause }) => status === 'differs' && cause === undefined)) process.exitCode = 1;
}
