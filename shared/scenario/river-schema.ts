import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { ESTIMATOR_IDS, type EstimatorId } from '../river/dispersion-estimators.ts';
import { SCHEMES } from '../schemes/catalogue.ts';
import { DIMENSIONS } from '../units/dimensions.ts';
import { quote, suggestion } from '../wording.ts';
import { commonShape } from './common-schema.ts';
import { concentrationFields, concentrationSignals } from './constituent-schemas.ts';
import { importShape } from './import-schema.ts';
import { isObject, type Names } from './names.ts';
import { checkKeys, readQuantity, type Report } from './read-values.ts';
import { schemeSchema } from './scheme-schema.ts';
import { steadySchema } from './steady-schema.ts';
import { annotation, identifier, list, object, quantity, readWith, reference, signal } from './value-schemas.ts';

const slope = quantity('number', {
  title: 'Slope',
  description: 'Fall per unit length.',
  above: 0,
  max: 1,
  typical: [1e-5, 0.05],
});

/** y = coefficient × Q^exponent. */
function powerLaw(title: string, maxExponent: number, typical: [number, number]) {
  return object(
    {
      coefficient: quantity('number', { title: 'Coefficient', description: 'The value at a flow of 1.', above: 0 }),
      exponent: quantity('number', { title: 'Exponent', min: 0, max: maxExponent, typical }),
    },
    { title, description: 'The coefficient times the flow to the power of the exponent.' },
  );
}

const hydraulicsSchema = z
  .discriminatedUnion('type', [
    object(
      {
        type: z.literal('fixed'),
        area: quantity('area', { title: 'Area', description: 'Of the wetted cross-section.', above: 0 }),
        width: quantity('length', { title: 'Width', above: 0 }),
        slope: slope.optional(),
      },
      { title: 'Fixed section', description: 'The area does not change with the flow, which may reverse.' },
    ),
    object(
      {
        type: z.literal('manning'),
        width: quantity('length', { title: 'Bottom width', min: 0 }),
        sideSlope: quantity('number', {
          title: 'Side slope',
          description: 'Horizontal per vertical; 0 is a rectangle.',
          min: 0,
          typical: [0, 4],
        }).prefault(0),
        slope,
        roughness: quantity('number', { title: "Manning's n", min: 0.001, max: 10, typical: [0.02, 0.15] }),
      },
      { title: 'Manning trapezoid', description: 'Depth follows the flow.' },
    ),
    object(
      {
        type: z.literal('rating'),
        velocity: powerLaw('Velocity', 0.95, [0.3, 0.6]),
        depth: powerLaw('Depth', 1, [0.3, 0.5]),
        units: z
          .enum(['si', 'us'])
          .meta({ title: 'Units of the curves', description: 'si: m3/s, m/s and m. us: cfs, ft/s and ft.' })
          .prefault('si'),
        slope: slope.optional(),
      },
      { title: 'Rating curves', description: 'Velocity and depth are powers of the flow.' },
    ),
  ])
  .meta({ title: 'Hydraulics' });

export type Dispersion = number | { estimator: EstimatorId; factor: number };

function readDispersion(written: unknown, report: Report): Dispersion {
  if (!isObject(written)) return readQuantity(written, { dimension: DIMENSIONS.diffusivity, min: 0 }, report);
  checkKeys(written, ['estimator', 'factor'], report);
  const reportFactor: Report = (message) => report(message, 'factor');
  const factor = readQuantity(written.factor ?? 1, { dimension: DIMENSIONS.number, min: 0 }, reportFactor);
  const estimator = ESTIMATOR_IDS.find((id) => id === written.estimator);
  if (estimator) return { estimator, factor };
  const name = typeof written.estimator === 'string' ? written.estimator : '';
  report(`There is no estimator ${quote(name)}. ${suggestion(name, ESTIMATOR_IDS)}`, 'estimator');
  return NaN;
}

const dispersionSchema = readWith(
  readDispersion,
  annotation(
    {
      title: 'Dispersion',
      description: 'The longitudinal dispersion coefficient, or an estimator that follows the flow.',
      typical: [0.1, 1000],
      min: 0,
    },
    { 'x-kind': 'river-dispersion', 'x-dimension': DIMENSIONS.diffusivity },
  ),
);

function reachSchema(names: Names) {
  const spread = 'The total over the reach, spread evenly.';
  return object({
    id: identifier(),
    from: identifier({ title: 'From node' }),
    to: identifier({ title: 'To node' }),
    length: quantity('length', { title: 'Length', min: 0.001 }),
    cellSize: quantity('length', {
      title: 'Cell size',
      description: 'The longest cell. A cloud should span four cells or more.',
      above: 0,
    }),
    hydraulics: hydraulicsSchema,
    dispersion: dispersionSchema,
    share: quantity('number', {
      title: 'Share',
      description: "The fraction of its node's water that this reach takes, where several leave the node.",
      min: 0,
      max: 1,
    }).optional(),
    initial: concentrationFields(names, ['x'], {
      title: 'Initial concentrations',
      description: "These replace the constituents' own in this reach.",
    }),
    storage: object(
      {
        area: quantity('area', {
          title: 'Storage area',
          description: 'Cross-section of the pools and gravel.',
          above: 0,
        }),
        exchange: quantity('rate', { title: 'Exchange rate', min: 0, typical: [1e-6, 1e-3] }),
      },
      { title: 'Transient storage' },
    ).optional(),
    lateralInflow: object(
      {
        flow: signal('flow', { title: 'Flow', description: spread, min: 0 }),
        concentrations: concentrationSignals(names),
      },
      { title: 'Lateral inflow' },
    ).optional(),
    lateralOutflow: object(
      { flow: signal('flow', { title: 'Flow', description: spread, min: 0 }) },
      { title: 'Lateral outflow' },
    ).optional(),
    weir: object(
      {
        drop: quantity('length', { title: 'Drop', min: 0, max: 9, typical: [0.3, 4.5] }),
        qualityFactor: quantity('number', {
          title: 'Water-quality factor',
          description: 'Lower for polluted water, higher for clean.',
          min: 0,
          typical: [0.65, 1.8],
        }).prefault(1.25),
        shapeFactor: quantity('number', { title: 'Weir-type factor', min: 0, typical: [0.05, 1.05] }).prefault(0.9),
      },
      { title: 'Weir', description: 'At the downstream end. It aerates the water, and nothing disperses across it.' },
    ).optional(),
    points: z
      .array(z.tuple([z.number(), z.number()]))
      .meta({
        title: 'Course',
        description: 'Map points between its two nodes, for drawing. They do not change the length.',
        'x-kind': 'points',
      })
      .optional(),
  });
}

export function riverSchema(names: Names) {
  const place = {
    reach: reference('reach', names.reaches, { title: 'Reach' }),
    at: quantity('length', { title: 'Distance', description: "From the reach's upstream end.", min: 0 }),
  };
  const node = reference('node', names.nodes, { title: 'Node' });
  const inflow = object({
    id: identifier(),
    node: node.optional(),
    reach: place.reach.optional(),
    at: place.at.optional(),
    flow: signal('flow', { title: 'Flow', description: 'At a headwater, a negative flow reverses the river.' }),
    concentrations: concentrationSignals(names),
    boundary: z
      .enum(['flux', 'fixed'])
      .meta({
        title: 'Boundary',
        description: 'flux: flow times concentration enters. fixed: the concentration at the headwater is held.',
      })
      .prefault('flux'),
  });
  const outlet = object({
    node,
    concentrations: concentrationSignals(names),
    boundary: z
      .enum(['flux', 'fixed'])
      .meta({
        title: 'Boundary',
        description: 'flux: only the water carries mass across. fixed: the concentration is held, as at the open sea.',
      })
      .prefault('flux'),
  });
  const withdrawal = object({ id: identifier(), ...place, flow: signal('flow', { title: 'Flow', min: 0 }) });
  return object({
    model: z.literal('river'),
    ...commonShape(names, ['x'], place),
    ...importShape(names),
    scheme: schemeSchema(SCHEMES),
    steady: steadySchema,
    nodes: list(
      object({
        id: identifier(),
        x: quantity('length', { title: 'East' }),
        y: quantity('length', { title: 'North' }),
      }),
      {
        title: 'Node positions',
        description: 'For drawing only. Nodes that are not listed are laid out automatically.',
      },
    ),
    reaches: z.array(reachSchema(names)).min(1).max(LIMITS.reaches).meta({ title: 'Reaches' }),
    inflows: list(inflow, { title: 'Inflows' }),
    withdrawals: list(withdrawal, { title: 'Withdrawals' }),
    outlets: list(outlet, {
      title: 'Outlets',
      description: 'What enters an end node when the flow reverses.',
    }),
  });
}

export type RiverScenario = z.output<ReturnType<typeof riverSchema>>;
export type Reach = RiverScenario['reaches'][number];
export type Hydraulics = z.output<typeof hydraulicsSchema>;
export type RiverPlace = { reach: string; at: number };
