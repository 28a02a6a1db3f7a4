import { describeProblem, type Outcome } from '../../../shared/problems.ts';
import type { RunSummary } from '../../../shared/results.ts';
import type { Judgement } from '../../../shared/standards/compliance.ts';
import { formatNumber, formatTime, unitLabel } from '../../../shared/units/format.ts';
import { counted, listOf } from '../../../shared/wording.ts';
import { heading, paragraph, subheading, tableBlocks, type Block, type Cell, type Table } from '../report.ts';
import { judgedCell, titled, verdictCell, WHOLE } from './result-tables.ts';
import { percentChange, type RunView } from './run-view.ts';

/** A peak below this share of its constituent's highest at any station is listed, but does not set the headline. */
const NEGLIGIBLE = 1e-3;
/** A larger change than this is a reason to use smaller cells. */
const DOUBTFUL = 0.05;

export interface Section {
  finding: Block[];
  blocks: Block[];
  sheets: Table[];
}

interface Move {
  place: string;
  constituent: string;
  unit: string;
  reported: number;
  finer: number;
  shift: number | null;
}

function peakMoves(run: RunView, finer: RunSummary): Move[] {
  return run.constituents.flatMap(({ id, unit }) => {
    const atStations = run.layout.stations.map((place) => {
      const [before, after] = [run.summary, finer].map(({ stations }) => stations[place][id]);
      const shift = run.isSteady ? null : after.peakTime - before.peakTime;
      return { place, reported: before.peak, finer: after.peak, shift };
    });
    const whole = {
      place: WHOLE,
      reported: run.summary.constituents[id].max,
      finer: finer.constituents[id].max,
      shift: null,
    };
    return [...atStations, whole].map((move) => ({ ...move, constituent: id, unit }));
  });
}

const changeOf = ({ reported, finer }: Move): number =>
  reported === finer ? 0 : Math.abs(finer - reported) / Math.abs(reported || finer);

function largestMove(moves: Move[]): Move | undefined {
  const notable = [...Map.groupBy(moves, ({ constituent }) => constituent).values()].flatMap((own) => {
    const highest = own.reduce((most, { reported, finer }) => Math.max(most, reported, finer), 0);
    return own.filter(({ reported, finer }) => Math.max(reported, finer) >= NEGLIGIBLE * highest);
  });
  return notable.toSorted((a, b) => changeOf(b) - changeOf(a))[0];
}

function peakTable(run: RunView, moves: Move[]): Table {
  const rows = moves.map(({ place, constituent, unit, reported, finer, shift }): Cell[] => [
    ...[place, titled(constituent, unitLabel(unit)), reported, finer, percentChange(reported, finer)],
    shift === null
      ? null
      : { text: formatNumber(Number((shift / run.timeUnit.size).toFixed(3))), value: shift / run.timeUnit.size },
  ]);
  const columns = [
    'Place',
    'Constituent',
    'Reported peak',
    'Finer run',
    'Change (%)',
    `Shift in time (${run.timeUnit.unit})`,
  ];
  return { name: 'Accuracy of peaks', columns, rows };
}

function verdictTable(run: RunView, finer: RunSummary): { table: Table; changed: string[] } {
  const changed: string[] = [];
  const rows = run.standards.flatMap((standard, index) => {
    const { water, stations } = finer.standards![index];
    const row = (place: string, before: Judgement, after: Judgement): Cell[] => {
      if (before.verdict !== after.verdict) changed.push(`“${standard.id}” (${place})`);
      const change = before.value === null || after.value === null ? null : percentChange(before.value, after.value);
      const values = [judgedCell(before.value, standard), judgedCell(after.value, standard), change];
      return [
        titled(standard.id, unitLabel(standard.unit)),
        place,
        ...values,
        verdictCell(before.verdict),
        verdictCell(after.verdict),
      ];
    };
    return [
      row(WHOLE, standard.water, water),
      ...standard.stations.map((each, at) => row(each.station, each, stations[at])),
    ];
  });
  const columns = ['Standard', 'Place', 'Reported', 'Finer run', 'Change (%)', 'Verdict', 'Finer verdict'];
  return { table: { name: 'Accuracy of verdicts', columns, rows }, changed };
}

function accuracyFinding(run: RunView, moves: Move[], changed: string[]): Block {
  const atStation = largestMove(moves.filter(({ place, shift }) => place !== WHOLE || shift !== null));
  const anywhere = largestMove(moves.filter(({ place, shift }) => place === WHOLE && shift === null))!;
  const by = (move: Move): string =>
    changeOf(move) < 1e-4 ? 'less than 0.01%' : `${formatNumber(100 * changeOf(move), 2)}%`;
  const sentences = [
    atStation
      ? `The peak at a station that moves most is ${atStation.constituent} at ${atStation.place}, by ${by(atStation)}.`
      : '',
    `The highest value in all the water moves most for ${anywhere.constituent}, by ${by(anywhere)}.`,
    changed.length > 0
      ? `The verdict changes for ${listOf(changed, 'and')}.`
      : run.standards.length > 0
        ? 'No verdict changes.'
        : '',
  ];
  const isDoubtful = changed.length > 0 || changeOf(atStation ?? anywhere) > DOUBTFUL;
  const title = isDoubtful ? 'The results depend on the grid: use smaller cells' : 'Checked on a finer grid and step';
  return { type: 'callout', tone: isDoubtful ? 'doubt' : 'plain', title, text: sentences.filter(Boolean).join(' ') };
}

export function accuracySection(run: RunView, outcome: Outcome<RunSummary>): Section {
  if (!outcome.ok) {
    const text = `The finer run was refused. ${outcome.problems.slice(0, 3).map(describeProblem).join(' ')}`;
    return {
      finding: [{ type: 'callout', tone: 'doubt', title: 'The accuracy could not be checked', text }],
      blocks: [],
      sheets: [],
    };
  }
  const finer = outcome.value;
  const moves = peakMoves(run, finer);
  const peaks = peakTable(run, moves);
  const { table: verdicts, changed } = verdictTable(run, finer);
  const grid = ({ cells, steps }: RunSummary): string =>
    `${counted(cells)} cells${run.isSteady ? '' : ` and steps of at most ${formatTime(steps.longest)}`}`;
  const method =
    `The run, with ${grid(run.summary)}, was repeated with ${grid(finer)}. The change estimates the error of the ` +
    'numerical method alone, and says nothing of errors in the inputs. Right at a point source, the highest value ' +
    'may grow as the cells shrink.';
  return {
    finding: [accuracyFinding(run, moves, changed)],
    blocks: [
      heading('Accuracy'),
      paragraph(method),
      ...tableBlocks(peaks),
      ...(run.standards.length > 0 ? [subheading('Standards on the finer grid'), ...tableBlocks(verdicts)] : []),
    ],
    sheets: [peaks, verdicts],
  };
}
