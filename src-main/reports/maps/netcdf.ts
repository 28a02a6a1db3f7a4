import { frameTime } from '../../../shared/results.ts';
import { bodiesOf, plainNames, variablesOf, type MapChoice, type MappedRun } from './mapped-run.ts';
import { axesOf } from './netcdf-axes.ts';
import { netCdfFile, type Attributes, type NetCdfVariable } from './netcdf-file.ts';

/** NetCDF's own fill value for a float. */
const FILL = 9.969209968386869e36;

/** CF needs a date to count from, and a scenario need not have one. */
function timeAttributes(start?: string): Attributes {
  const common = { standard_name: 'time', axis: 'T', calendar: 'proleptic_gregorian' };
  if (start === undefined) {
    const comment = 'The scenario has no start date. This one stands for its time 0.';
    return { ...common, units: 'seconds since 1970-01-01 00:00:00', comment };
  }
  const zoned = /T.*(Z|[+-]\d\d:\d\d)$/.test(start);
  const instant = new Date(zoned || !start.includes('T') ? start : `${start}Z`).toISOString();
  const comment = zoned ? undefined : 'The clock time of the scenario, which names no time zone.';
  return { ...common, units: `seconds since ${instant.replace('T', ' ').replace(/(\.000)?Z$/, '')}`, comment };
}

/** As UDUNITS spells it: organisms are plain counts, and a basis such as "as N" stays in the long name. */
function udunits(unit: string): string {
  return unit
    .replace(/[µμ]/g, 'u')
    .replace('°C', 'degC')
    .replace(/^(cfu|mpn|#|cells?|organisms?|oocysts?)\b/i, 'count')
    .replace(/\/(\d+) ?(\w+)/, '/($1 $2)')
    .replace(/ as \S+$/, '');
}

/** Every stored field of one body of water, by the CF conventions. */
export function netCdf(run: MappedRun, choice: MapChoice): Uint8Array {
  const { layout, summary, version } = run;
  const bodies = bodiesOf(run, choice);
  const body = bodies.find(({ geometry }) => geometry.kind === 'basin') ?? bodies[0];
  const { firstCell, cellCount, part } = body.geometry;
  const axes = axesOf(body);
  const last = layout.frameCount - 1;
  const frames = Array.from({ length: Math.ceil(last / layout.fieldStride) + 1 }, (_, row) =>
    Math.min(last, row * layout.fieldStride),
  );
  const chosen = variablesOf(run, choice);
  const taken = ['time', ...Object.keys(axes.sizes), ...axes.variables.map(({ name }) => name)];
  const names = plainNames(
    chosen.map((variable) => layout.variables[variable].id),
    taken,
  );
  const fields = chosen.flatMap((variable, at): NetCdfVariable[] => {
    const { id, unit } = layout.variables[variable];
    const data = new Float32Array(frames.length * cellCount);
    frames.forEach((frame, row) =>
      data.set(run.field(variable, frame).values.subarray(firstCell, firstCell + cellCount), row * cellCount),
    );
    if (data.every(Number.isNaN)) return [];
    for (let index = 0; index < data.length; index++) if (Number.isNaN(data[index])) data[index] = FILL;
    const attributes = {
      long_name: `${id} (${unit})`,
      units: udunits(unit),
      _FillValue: Float32Array.of(FILL),
      ...axes.attributes,
    };
    return [{ name: names[at], dimensions: ['time', ...axes.dimensions], attributes, data }];
  });
  const times = Float64Array.from(frames, (frame) => frameTime(layout, frame));
  const time = { name: 'time', dimensions: ['time'], attributes: timeAttributes(layout.start), data: times };
  const title = part === undefined ? summary.name : `${summary.name}: ${part}`;
  const about = { Conventions: 'CF-1.8', title, source: `Thalweg ${version}` };
  return netCdfFile({ time: frames.length, ...axes.sizes }, about, [time, ...axes.variables, ...fields]);
}
