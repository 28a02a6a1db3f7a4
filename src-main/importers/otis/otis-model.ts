import { toDigits } from '../../../shared/digits.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { sum } from '../../../shared/sums.ts';
import type { Interview } from '../geo/interview.ts';
import type { SourceFile } from '../geo/source-file.ts';
import { readControl } from './control-file.ts';
import { integer, real, Records, type Field } from './records.ts';

/** An OTIS model as its files have it (Runkel 1998): times in hours, rates per second, lengths in one unstated unit. */

const MOST = 99_999;
const POSITIVE = { above: 0 };
const NOT_NEGATIVE = { min: 0 };
const BOUNDARY_KINDS = ['step', 'flux', 'continuous'] as const;

export type Parameters = ReturnType<typeof readParameters>;

export interface SteadyFlow {
  kind: 'steady';
  upstream: number;
  /** Lateral flows are per unit length. */
  reaches: { inflow: number; outflow: number; area: number; concentrations: number[] }[];
}

/** Each array of a record has a value for each location. Lateral inflow is that of the stretch above the location. */
export interface UnsteadyFlow {
  kind: 'unsteady';
  interval: number;
  locations: number[];
  records: { inflows: number[]; flows: number[]; areas: number[]; concentrations: number[][] }[];
}

export interface OtisModel extends Parameters {
  flow: SteadyFlow | UnsteadyFlow;
}

const repeated = (count: number, field: Field): Field[] => Array.from({ length: count }, () => field);

function readTimes(file: Records) {
  file.read(integer('PRTOPT', 1, 2));
  const [[printStep], [step], [start], [end]] = [
    real('PSTEP', NOT_NEGATIVE),
    real('TSTEP', NOT_NEGATIVE),
    real('TSTART'),
    real('TFINAL'),
  ].map((field) => file.read(field));
  const isSteady = step < 1e-10;
  if (!isSteady && end <= start) file.fault(`TFINAL must be after TSTART, which is ${start}.`);
  return { printStep, step, start, end, isSteady };
}

function readBoundary(file: Records, solutes: number, end: number) {
  const [count, option] = file.read(integer('NBOUND', 1, MOST), integer('IBOUND', 1, 3));
  let before = -Infinity;
  const rows = Array.from({ length: count }, () => {
    const [time, ...values] = file.read(real('USTIME'), ...repeated(solutes, real('USBC', NOT_NEGATIVE)));
    if (time < before) file.fault(`USTIME must not go back, but ${time} follows ${before}.`);
    before = time;
    return { time, values };
  });
  if (option === 3 && before < end) file.fault(`With IBOUND 3, the last USTIME must reach TFINAL, which is ${end}.`);
  return { kind: BOUNDARY_KINDS[option - 1], rows };
}

function readParameters(file: Records) {
  const title = file.title();
  const times = readTimes(file);
  const [[origin], [endFlux]] = [file.read(real('XSTART')), file.read(real('DSBOUND'))];
  const [count] = file.read(integer('NREACH', 1, LIMITS.reaches));
  const reaches = file
    .rows(
      count,
      integer('NSEG', 1, MOST),
      real('RCHLEN', POSITIVE, 0),
      ...['DISP', 'AREA2', 'ALPHA'].map((name) => real(name, NOT_NEGATIVE, 0)),
    )
    .map(([cells, length, dispersion, storageArea, exchange]) => ({
      cells,
      length,
      dispersion,
      storageArea,
      exchange,
    }));
  const [solutes, hasDecay, hasSorption] = file.read(
    integer('NSOLUTE', 1, LIMITS.constituents),
    integer('IDECAY', 0, 1),
    integer('ISORB', 0, 1),
  );
  const bySolute = (given: number, ...fields: Field[]): number[][][] =>
    Array.from({ length: given * solutes }, () => file.rows(count, ...fields));
  const decay = bySolute(hasDecay, real('LAMBDA'), real('LAMBDA2'));
  const sorption = bySolute(
    hasSorption,
    ...['LAMHAT', 'LAMHAT2', 'RHO', 'KD', 'CSBACK'].map((name) => real(name, NOT_NEGATIVE)),
  );
  const [prints, interpolates] = file.read(integer('NPRINT', 0, MOST), integer('IOPT', 0, 1));
  const length = sum(reaches.map((reach) => reach.length));
  const stations = file.rows(prints, real('PRTLOC', { min: origin, max: toDigits(origin + length, 12) }, 2)).flat();
  const boundary = readBoundary(file, solutes, times.isSteady ? -Infinity : times.end);
  file.finish();
  return {
    title,
    ...times,
    origin,
    length,
    endFlux,
    reaches,
    solutes,
    decay,
    sorption,
    stations,
    interpolates,
    boundary,
  };
}

function readSteadyFlow(file: Records, { reaches, solutes, boundary }: Parameters): SteadyFlow {
  const [upstream] = file.read(real('QSTART', boundary.kind === 'flux' ? POSITIVE : NOT_NEGATIVE));
  const laterals = ['QLATIN', 'QLATOUT'].map((name) => real(name, NOT_NEGATIVE));
  const rows = file.rows(
    reaches.length,
    ...laterals,
    real('AREA', POSITIVE),
    ...repeated(solutes, real('CLATIN', NOT_NEGATIVE)),
  );
  return {
    kind: 'steady',
    upstream,
    reaches: rows.map(([inflow, outflow, area, ...concentrations]) => ({ inflow, outflow, area, concentrations })),
  };
}

function readUnsteadyFlow(file: Records, interval: number, model: Parameters): UnsteadyFlow {
  const { origin, length, reaches, solutes, start, end, isSteady } = model;
  const [count] = file.read(integer('NFLOW', 2, 1000));
  const locations: number[] = [];
  while (locations.length < count) {
    locations.push(...file.read(real('FLOWLOC', { min: locations.at(-1) }, 2)));
    if (locations.length === 1 && locations[0] !== origin)
      file.fault(`The first FLOWLOC must be XSTART, which is ${origin}.`);
  }
  const lastCentre = origin + length - reaches.at(-1)!.length / reaches.at(-1)!.cells / 2;
  if (locations.at(-1)! < lastCentre) file.fault(`The last FLOWLOC must reach the last cell, at ${lastCentre}.`);
  const line = (name: string, bounds: object): number[] => file.read(...repeated(count, real(name, bounds)));
  const needed = isSteady ? 1 : Math.ceil((end - start) / interval - 1e-3);
  const records: UnsteadyFlow['records'] = [];
  while (records.length < Math.max(1, needed)) {
    const [inflows, flows, areas] = [line('QLATIN', NOT_NEGATIVE), line('Q', POSITIVE), line('AREA', POSITIVE)];
    records.push({
      inflows,
      flows,
      areas,
      concentrations: Array.from({ length: solutes }, () => line('CLATIN', NOT_NEGATIVE)),
    });
  }
  return { kind: 'unsteady', interval, locations, records };
}

export function readOtis(control: SourceFile, interview: Interview): OtisModel {
  const files = readControl(control);
  const parameters = readParameters(new Records(files.parameters, interview));
  const file = new Records(files.flows, interview);
  const [interval] = file.read(real('QSTEP', NOT_NEGATIVE));
  file.finish();
  const flow = interval === 0 ? readSteadyFlow(file, parameters) : readUnsteadyFlow(file, interval, parameters);
  file.finish();
  if (flow.kind === 'steady' && file.hasMore())
    interview.note(`${files.flows.name} has more rows than there are reaches. OTIS ignores the rest too.`);
  return { ...parameters, flow };
}

export function describeOtis({
  title,
  reaches,
  length,
  solutes,
  stations,
  isSteady,
  start,
  end,
  boundary,
  flow,
  decay,
  sorption,
}: OtisModel) {
  return {
    title,
    reaches: reaches.length,
    cells: sum(reaches.map(({ cells }) => cells)),
    ...{ length, solutes, stations },
    hours: isSteady ? null : [start, end],
    boundary: boundary.kind,
    flow: flow.kind,
    storage: reaches.some(({ exchange }) => exchange > 0),
    decay: decay.length > 0,
    sorption: sorption.length > 0,
  };
}
