import { groupBy } from '../../../shared/group-by.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { parseConcentrationUnit } from '../../../shared/units/concentration.ts';
import { listOf, rounded } from '../../../shared/wording.ts';
import { uniqueIds } from '../geo/flowlines.ts';
import { METRES_IN, several, type Interview } from '../geo/interview.ts';
import { quantile, significant } from '../geo/plane.ts';
import type { SourceFile } from '../geo/source-file.ts';
import { describeOtis, readOtis, type OtisModel } from './otis-model.ts';
import { boundarySignal, sampled, secondsOf, tidy } from './signals.ts';
import { stretchesOf, upstreamFlows, type Stretch } from './stretches.ts';

const BOUNDARY_WORDS = {
  step: 'Concentration in steps',
  flux: 'Mass flux in steps',
  continuous: 'Concentration, interpolated',
};

const MOST_CROSSINGS = 5e6;
const MOST_COURANT = 4;

type NamedStretch = Stretch & { id: string };

function chooseUnits(interview: Interview): { length: string; concentration: string } {
  const length = interview.assume(
    'lengthUnit',
    'm',
    'OTIS files name no units. Concentrations come out the same in any.',
  );
  const concentration = interview.assume(
    'concentrationUnit',
    'mg/L',
    'It labels the results, and scales the mass budget.',
  );
  if (!parseConcentrationUnit(concentration)) interview.reject('concentrationUnit', 'Use one such as mg/L or ug/L.');
  if (interview.given('lengthUnit') === undefined)
    interview.guess('reaches.*.length', 'Lengths are taken to be in metres, since OTIS names no unit.');
  if (interview.given('concentrationUnit') === undefined)
    interview.guess('constituents.*.unit', 'Concentrations are taken to be in mg/L, since OTIS names no unit.');
  return { length, concentration };
}

/** Thalweg's own step is a fraction of the time to cross a cell, which is slow where water crosses very many. */
function stepOf(model: OtisModel, interview: Interview): { step?: number } {
  const { reaches, flow, start, end } = model;
  const speed =
    flow.kind === 'steady'
      ? quantile(
          flow.reaches.map(({ area }) => flow.upstream / area),
          1,
        )
      : quantile(
          flow.records.flatMap(({ flows, areas }) => flows.map((each, at) => each / areas[at])),
          1,
        );
  const crossing =
    quantile(
      reaches.map(({ length, cells }) => length / cells),
      0,
    ) / speed;
  if ((describeOtis(model).cells * secondsOf(end - start)) / crossing < MOST_CROSSINGS) return {};
  const step = significant(Math.min(3600 * model.step, MOST_COURANT * crossing));
  interview.note(
    `The time step is set to ${step} s, to keep the run short. Remove it to have one chosen for accuracy.`,
  );
  return { step };
}

function timeOf(model: OtisModel, interview: Interview): object {
  const { isSteady, start, end, step, printStep } = model;
  if (isSteady) return { steady: 'only', time: { duration: '1 h', outputEvery: '1 h' } };
  const every = Math.max(1, Math.round(printStep / step)) * step;
  if (Math.abs(every - printStep) > 1e-6 * every)
    interview.note(`Results come every ${rounded(every)} h, since OTIS rounds PSTEP to whole steps.`);
  if (start !== 0) interview.note(`Time 0 is TSTART, hour ${start} on OTIS's clock.`);
  return {
    steady: 'start',
    time: { duration: secondsOf(end - start), outputEvery: secondsOf(every), ...stepOf(model, interview) },
  };
}

/** OTIS's production is a negative decay. Thalweg has it as a linear source, which acts in storage zones too. */
function decayProcesses(constituent: string, [rate, storageRate]: number[]): object[] {
  const growth = Math.max(0, -rate, -storageRate);
  const decay = { type: 'decay', constituent, rate: tidy(rate + growth), storageRate: tidy(storageRate + growth) };
  return [
    ...(growth > 0 ? [{ type: 'linear', constituent, firstOrder: growth }] : []),
    ...(decay.rate + decay.storageRate > 0 ? [decay] : []),
  ];
}

/** Only the product of RHO and KD acts on the water, so any pair of reciprocal units gives OTIS's result. */
function sorptionProcesses(
  constituent: string,
  [rate, storageRate, sediment, distribution, background]: number[],
): object[] {
  const process = {
    type: 'sorption',
    constituent,
    rate,
    sediment: `${sediment} mg/L`,
    distribution: `${distribution} L/mg`,
    storageRate,
    background,
  };
  return rate + storageRate > 0 ? [process] : [];
}

/** One process for each set of reaches that share its parameters. */
function processesOf({ decay, sorption }: OtisModel, solutes: string[], stretches: NamedStretch[]): object[] {
  const gathered = (table: number[][][], make: typeof decayProcesses): object[] =>
    table.flatMap((rows, solute) =>
      [...groupBy(stretches, ({ reach }) => rows[reach].join()).values()].flatMap((alike) => {
        const where = alike.length < stretches.length && { reaches: alike.map(({ id }) => id) };
        return make(solutes[solute], rows[alike[0].reach]).map((process) => ({ ...process, ...where }));
      }),
    );
  return [...gathered(decay, decayProcesses), ...gathered(sorption, sorptionProcesses)];
}

function report(model: OtisModel, unit: string, interview: Interview): void {
  const { reaches, cells, length, solutes, stations, hours, boundary, flow, ...has } = describeOtis(model);
  const kinds = (['storage', 'decay', 'sorption'] as const).filter((kind) => has[kind]);
  interview.fact(
    'Stream',
    `${tidy(length)} ${unit} in ${reaches} ${reaches === 1 ? 'reach' : 'reaches'} and ${several(cells, 'cell')}, with ${flow} flow`,
  );
  interview.fact('Solutes', kinds.length > 0 ? `${solutes}, with ${listOf(kinds, 'and')}` : String(solutes));
  interview.fact('Time', hours ? `Hour ${hours[0]} to ${hours[1]}` : 'Steady state');
  interview.fact('Upstream boundary', BOUNDARY_WORDS[boundary]);
  interview.fact('Stations', listOf(stations.map(String), 'and') || 'None');
  if (!model.interpolates && stations.length > 0)
    interview.note(
      'Stations report at their exact distances. With IOPT 0, OTIS reports the cell centre upstream of each.',
    );
  if (model.endFlux !== 0)
    interview.note(
      `DSBOUND is ${model.endFlux}, and was left out: nothing disperses across the outlet here, so results near it differ.`,
    );
}

export function importOtis(control: SourceFile, interview: Interview): ScenarioDocument {
  const model = readOtis(control, interview);
  const units = chooseUnits(interview);
  const metre = METRES_IN.get(units.length)!;
  report(model, units.length, interview);
  const unique = uniqueIds();
  const stretches = stretchesOf(model, metre, interview).map((stretch) => ({
    ...stretch,
    id: unique(`Reach ${stretch.reach + 1}`),
  }));
  const solutes = Array.from({ length: model.solutes }, (_, at) => (model.solutes > 1 ? `solute${at + 1}` : 'solute'));
  const bySolute = (value: (solute: number) => unknown): object =>
    Object.fromEntries(solutes.map((id, at) => [id, value(at)]));
  const placeName = (distance: number): string => `${distance} ${units.length}`;
  const flows = upstreamFlows(model);
  return {
    format: 1,
    name: model.title || 'OTIS model',
    description: `Imported from OTIS.${model.isSteady ? '' : ` Time 0 is its hour ${model.start}.`}`,
    model: 'river',
    ...(units.length === 'ft' && { units: 'us' }),
    ...timeOf(model, interview),
    constituents: solutes.map((id) => ({ id, unit: units.concentration })),
    processes: processesOf(model, solutes, stretches),
    reaches: stretches.map(({ id, reach, from, to, hydraulics, inflow, outflow }) => {
      const { length, cells, dispersion, storageArea, exchange } = model.reaches[reach];
      return {
        ...{ id, from: placeName(from), to: placeName(to), length: tidy((to - from) * metre) },
        ...{ cellSize: tidy((length / cells) * metre), hydraulics, dispersion: tidy(dispersion * metre ** 2) },
        ...(exchange > 0 && { storage: { area: tidy(storageArea * metre ** 2), exchange } }),
        ...(inflow && {
          lateralInflow: { flow: inflow.flow, concentrations: bySolute((at) => inflow.concentrations[at]) },
        }),
        ...(outflow !== undefined && { lateralOutflow: { flow: outflow } }),
      };
    }),
    inflows: [
      {
        ...{ id: 'Upstream boundary', node: placeName(model.origin), boundary: 'fixed' },
        flow: sampled(flows.map(([time, flow]) => [time, flow * metre ** 3])),
        concentrations: bySolute((solute) => boundarySignal(model, solute, flows)),
      },
    ],
    stations: [...new Set(model.stations)].map((distance) => {
      const { id, from, to } = stretches.find((stretch) => distance <= stretch.to) ?? stretches.at(-1)!;
      return { id: placeName(distance), reach: id, at: tidy((Math.min(distance, to) - from) * metre) };
    }),
  };
}
