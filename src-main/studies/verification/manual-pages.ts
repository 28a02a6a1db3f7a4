import { groupBy } from '../../../shared/group-by.ts';
import { SCHEMES } from '../../../shared/schemes/catalogue.ts';
import type { SchemeDescriptor } from '../../../shared/schemes/descriptor.ts';
import { ALL_GRID_SCHEMES } from '../../../shared/schemes/grid-catalogue.ts';
import { rounded } from '../../../shared/wording.ts';
import { table } from './markdown.ts';
import { tally, type Verdict } from './verify.ts';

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

const NOT_COMPUTED = [
  [
    'Komatsu et al. (1985), Ohgushi (1992)',
    'The peak error of 0.5% of the eight-point scheme',
    'Its coefficients are not printed',
  ],
  [
    'Ohgushi (1992)',
    'The fitted dispersion factors of the Seto Inland Sea and of three bays',
    'The measurements are only in figures',
  ],
  ['Balzano (1999), Ohgushi (1992)', 'Run times', 'They depend on the computer'],
  ['Khan and Liu (1998)', 'The computed peak of 0.8429 in stagnation flow', 'The initial cloud is not given'],
  [
    'Leonard and Mokhtari (1990)',
    'The errors for the rotating step and the half-ellipse',
    'Their sizes are only in figures, so the ranking is checked',
  ],
  [
    'Leonard and Mokhtari (1990)',
    'The convergence of sweeps with the downwind weighting factor',
    'Thalweg has no such solver: in a separate trial, plain sweeps diverged',
  ],
];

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
  const sections = [
    ...sources.map(([source, rows]) => sourceSection(source, rows)),
    `## Published, but not computed here\n\n${table(['Source', 'Result', 'Why not'], NOT_COMPUTED)}`,
  ];
  return `${['# Verification', introduction, table(['Source', 'Reproduced', 'Derived', 'Differs'], overview), ...sections].join('\n\n')}\n`;
}

const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');

/** `more` gives the columns that only this kind of scheme has. */
function familySections<Scheme extends Omit<SchemeDescriptor, 'river' | 'burgers'>>(
  all: Scheme[],
  more: Record<string, (scheme: Scheme) => string>,
): string[] {
  const header = ['`scheme`', 'Name', 'Order', 'Stable for', 'Conserves mass', 'Never negative', ...Object.keys(more)];
  return [...groupBy(all, ({ family }) => family)].map(([family, schemes]) => {
    const rows = schemes.map((scheme) => [
      ...[`\`${scheme.id}\``, scheme.label, scheme.order, scheme.stability],
      ...[scheme.conservative, scheme.nonNegative].map(yesOrNo),
      ...Object.values(more).map((cell) => cell(scheme)),
    ]);
    const citations = [...new Set(schemes.map(({ citation }) => `- ${citation}`))].join('\n');
    return `### ${family}\n\n${table(header, rows)}\n\n${citations}`;
  });
}

/** The manual's list of schemes, as Markdown. */
export function schemesPage(): string {
  const introduction = [
    'ν = u Δt / Δx and μ = D Δt / Δx². Other pages say how they run in [a river](schemes.md) and in',
    '[a basin](basin-schemes.md), and [compare them](scheme-comparison.md). `npm run docs` writes this page.',
  ].join('\n');
  const sections = [
    '## One dimension',
    ...familySections(SCHEMES, { River: ({ river }) => river }),
    '## Two and three dimensions',
    ...familySections(ALL_GRID_SCHEMES, {
      Dimensions: ({ dimensions }) => dimensions.join(', '),
      Basin: ({ basin }) => basin,
    }),
  ];
  return `${['# The schemes', introduction, ...sections].join('\n\n')}\n`;
}
