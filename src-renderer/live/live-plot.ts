import type { LiveRun } from '../../shared/live.ts';
import type { Variable } from '../../shared/results.ts';
import type { Scenario } from '../../shared/scenario/validate.ts';
import type { UnitSystem } from '../../shared/units/format.ts';
import { limitCurves, observedCurves } from '../results/annotations.ts';
import { shownVariable, timeAxis } from '../results/labels.ts';
import { pointsOf, type Curve, type Plot } from '../results/plot.ts';

/** Undefined unless the run has that station, and that variable in that unit. */
export function seriesOf(run: LiveRun | undefined, wanted: Variable, station: string): Float64Array | undefined {
  if (!run) return undefined;
  const { variables, stations } = run.layout;
  const index = variables.findIndex(
    ({ id, kind, unit }) => id === wanted.id && kind === wanted.kind && unit === wanted.unit,
  );
  return run.series[index]?.[stations.indexOf(station)];
}

interface Subject {
  /** Missing where the present values were refused. */
  run?: LiveRun;
  ghost?: LiveRun;
  scenario?: Scenario;
  variable: Variable;
  stations: string[];
  units: UnitSystem;
}

export function livePlot({ run, ghost, scenario, variable, stations, units }: Subject): Plot | undefined {
  const layout = (run ?? ghost)?.layout;
  if (!layout) return undefined;
  const x = timeAxis(layout);
  const { title, size } = shownVariable(variable, units);
  const modelled = (source: LiveRun | undefined, isGhost: boolean): Curve[] =>
    stations.flatMap((station, colour) => {
      const values = seriesOf(source, variable, station);
      if (!source || !values || source.layout.start !== layout.start) return [];
      const name = isGhost ? `${station}, at the start` : station;
      return { name, colour, isGhost, points: pointsOf(source.times, x.size, values, size) };
    });
  const observed = stations.flatMap((station, colour) =>
    (scenario ? observedCurves(scenario, layout, variable, station) : []).map((curve) => ({
      ...curve,
      colour,
      points: curve.points.map((point) => ({ x: point.x / x.size, y: point.y / size })),
    })),
  );
  return {
    title: `${variable.id} against time`,
    x,
    y: { title, suggestedMin: 0 },
    curves: [...modelled(run, false), ...modelled(ghost, true), ...observed, ...limitCurves(scenario, variable, x)],
  };
}
