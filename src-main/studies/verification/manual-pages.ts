import { groupBy } from '../../../shared/river/flow-order.ts';
import { SCHEMES } from '../../../shared/schemes/catalogue.ts';
import { rounded } from '../../../shared/wording.ts';
import { tally, type Verdict } from './verify.ts';

function table(header: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function sourceSection(source: string, verdicts: Verdict[]): string {
  const cases = [...groupBy(verdicts, (row) => row.case)].map(([name, rows]) => [name, ...tally(rows)]);
  const causes = [
    ...groupBy(
      verdicts.filter(({ status }) => status === 'differs'),
      ({ cause }) => cause ?? 'The cause is not known.',
    ),
  ];
  const differences = causes.map(([cause, rows]) => {
    const cells = rows.map((row) => [row.case, row.quantity, rounded(row.published), rounded(row.computed, 3)]);
    return `${cause}\n\n${table(['Case', 'Quantity', 'Published', 'Computed'], cells)}`;
  });
  return [`## ${source}`, table(['Case', 'Reproduced', 'Derived', 'Differs'], cases), ...differences].join('\n\n');
}

/** The manual's verification page, as Markdown. */
export function verificationPage(verdicts: Verdict[]): string {
  const sources = [...groupBy(verdicts, ({ source }) => source)];
  const introduction = [
    "Thalweg runs each paper's own test cases with the schemes that it offers. `npm run docs` writes this page from",
    '`thalweg verify`; `thalweg verify --json` lists every number with its tolerance.',
    '',
    '- **Reproduced**: within the tolerance of the published number.',
    '- **Derived**: the paper prints no number, so it is checked against a closed form, a stated property or an independent calculation.',
    '- **Differs**: outside the tolerance. Each is listed below, after its likely cause.',
  ].join('\n');
  const overview = [...sources.map(([source, rows]) => [source, ...tally(rows)]), ['All', ...tally(verdicts)]];
  const sections = sources.map(([source, rows]) => sourceSection(source, rows));
  return `${['# Verification', introduction, table(['Source', 'Reproduced', 'Derived', 'Differs'], overview), ...sections].join('\n\n')}\n`;
}

/** The manual's list of schemes, as Markdown. */
export function schemesPage(): string {
  const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');
  const families = [...groupBy(SCHEMES, ({ family }) => family)].map(([family, schemes]) => {
    const rows = schemes.map(({ id, label, order, stability, conservative, nonNegative, river }) => [
      ...[`\`${id}\``, label, order, stability, yesOrNo(conservative), yesOrNo(nonNegative), river],
    ]);
    const citations = [...new Set(schemes.map(({ citation }) => citation))]
      .map((citation) => `- ${citation}`)
      .join('\n');
    return `## ${family}\n\n${table(['`scheme`', 'Name', 'Order', 'Stable for', 'Conserves mass', 'Never negative', 'River'], rows)}\n\n${citations}`;
  });
  const introduction =
    'ν = u Δt / Δx and μ = D Δt / Δx². [Choosing a scheme](schemes.md) says how they run in a river.\n`npm run docs` writes this page from `thalweg schemes`.';
  return `${['# The one-dimensional schemes', introduction, ...families].join('\n\n')}\n`;
}
