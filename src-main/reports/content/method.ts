import { PROCESSES } from '../../../shared/kinetics/processes.ts';
import { RADIAL_SCHEMES } from '../../../shared/radial/schemes.ts';
import { DISPERSION_ESTIMATORS } from '../../../shared/river/dispersion-estimators.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import { schemeById } from '../../../shared/schemes/catalogue.ts';
import { gridSchemeById } from '../../../shared/schemes/grid-catalogue.ts';
import { formatTime } from '../../../shared/units/format.ts';
import { counted } from '../../../shared/wording.ts';
import { heading, paragraph, tableBlocks, type Block, type Table } from '../report.ts';
import type { RunView } from './run-view.ts';

type Row = [part: string, method: string, source: string];

function advectionRow(scheme: string): Row {
  const { label, summary, citation } = schemeById(scheme)!;
  return ['Advection', `${label}. ${summary}`, citation];
}

function basinSchemeRow(scheme: string): Row {
  const { label, summary, citation } = gridSchemeById(scheme)!;
  return [scheme === 'default' ? 'Advection' : 'Transport scheme', `${label}. ${summary}`, citation];
}

const STEADY_ADVECTION: Row = [
  'Advection',
  'Fifth-order upwinding, limited so that it makes no false peaks and nothing negative.',
  'After Leonard and Mokhtari (1990)',
];

function steadyRows(steady: 'off' | 'start' | 'only'): Row[] {
  const use = steady === 'only' ? 'whole result' : 'starting state';
  return steady === 'off' ? [] : [['Steady state', `Solved for the inputs at time 0, as the ${use}.`, '']];
}

const LINKS: Row = [
  'Links',
  'All the water and mass that leave one part by a link enter the next. Nothing disperses back.',
  '',
];

function transportRows(body: BodyScenario): Row[] {
  if (body.model === 'radial') {
    const { label, citation } = RADIAL_SCHEMES[body.scheme];
    return [
      [
        'Radial flow',
        `Advection and diffusion in rings about an axis, mixed across the gap. Scheme: ${label}.`,
        citation,
      ],
    ];
  }
  if (body.model === 'basin') {
    const currents =
      body.flow.type === 'computed'
        ? 'The steady, linear balance of wind stress, surface slope and bed friction, with no inertia or Coriolis force.'
        : 'As given, corrected so that water balances in every cell.';
    return [
      ['Basin', 'Advection and dispersion in two dimensions, mixed over the depth. There is no stratification.', ''],
      ['Currents', currents, ''],
      body.steady === 'only' && body.scheme === 'default' ? STEADY_ADVECTION : basinSchemeRow(body.scheme),
      ...steadyRows(body.steady),
    ];
  }
  const estimators = body.reaches.flatMap(({ dispersion }) =>
    typeof dispersion === 'number' ? [] : [DISPERSION_ESTIMATORS[dispersion.estimator]],
  );
  const rows: (Row | false)[] = [
    ['River', 'Advection and dispersion along a network of reaches, mixed across each section.', ''],
    body.steady !== 'only' && advectionRow(body.scheme),
    ...steadyRows(body.steady),
    body.reaches.some(({ storage }) => storage) && [
      'Transient storage',
      'First-order exchange between the channel and a storage zone.',
      'Bencala and Walters (1983)',
    ],
    ...estimators.map(({ label, citation }): Row => [
      'Dispersion',
      `Estimated from the flow and the section by the formula of ${label}.`,
      citation,
    ]),
  ];
  return rows.filter((row) => row !== false);
}

export function methodTable({ bodies, scenario }: RunView): Table {
  const processes = bodies.flatMap((body) => body.processes).map(({ type }) => PROCESSES.get(type)!);
  const rows = [
    ...bodies.flatMap(transportRows),
    ...(scenario.model === 'linked' ? [LINKS] : []),
    ...processes.map(({ label, summary, equation, citation }): Row => [label, `${summary}\n${equation}`, citation]),
  ];
  const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
  return { name: 'Method', columns: ['Part', 'Method', 'Source'], rows: distinct };
}

export function methodSection(run: RunView): Block[] {
  const { cells, steps, basin } = run.summary;
  const lengths = [...new Set([steps.shortest, steps.longest].map(formatTime))].join(' to ');
  const stepping = ` The run took ${counted(steps.count)} steps of ${lengths}, chosen by ${steps.chosenBy}.`;
  return [
    heading('Method'),
    paragraph(
      `The model has ${basin ? `${counted(basin.wetCells)} wet` : counted(cells)} cells.${run.isSteady ? '' : stepping}`,
    ),
    ...tableBlocks(methodTable(run)),
  ];
}
