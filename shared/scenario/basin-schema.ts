import { z } from 'zod';
import { BASIN_SCHEMES } from '../schemes/grid-catalogue.ts';
import { basinDispersionSchema } from './basin-dispersion.ts';
import { basinMap, MAP_SHAPE, PLANE, point, polygon, readMap } from './basin-values.ts';
import { commonShape } from './common-schema.ts';
import { concentrationSignals, constituentReference, measured, withMeasures } from './constituent-schemas.ts';
import { importShape } from './import-schema.ts';
import type { Names } from './names.ts';
import { readSignal } from './read-values.ts';
import { schemeSchema } from './scheme-schema.ts';
import { steadySchema } from './steady-schema.ts';
import { field, identifier, list, object, quantity, signal } from './value-schemas.ts';

export const SIDES = ['west', 'east', 'south', 'north'] as const;
export type Side = (typeof SIDES)[number];

const gridSchema = object(
  {
    origin: point({ title: 'Origin', description: 'The south-west corner. x runs east and y north.' }),
    cellSize: quantity('length', {
      title: 'Cell size',
      description: 'A cloud or a strait should span four cells or more.',
      min: 0.001,
    }),
    columns: z.int().min(1).meta({ title: 'Columns' }),
    rows: z.int().min(1).meta({ title: 'Rows' }),
  },
  { title: 'Grid' },
);

const shorelineSchema = object(
  {
    outline: polygon({ title: 'Outline' }),
    islands: list(polygon({ title: 'Island' }), { title: 'Islands' }),
  },
  { title: 'Shoreline', description: 'A cell whose centre is outside the outline, or on an island, is land.' },
);

const depthSchema = basinMap(
  'length',
  {
    title: 'Depth',
    description: "Land where it is 0 or less at a cell's centre. In a formula, shore is the distance to the shoreline.",
  },
  [...PLANE, 'shore'],
);

const windSchema = object(
  {
    speed: signal('velocity', { title: 'Speed', description: 'At 10 m.', min: 0, max: 100, typical: [0, 20] }),
    from: signal('number', {
      title: 'From',
      description: 'In compass degrees: 270 is a west wind. A series turns the shorter way round.',
      min: -360,
      max: 360,
    }),
    drag: quantity('number', { title: 'Drag coefficient', min: 0, max: 0.1, typical: [0.001, 0.0025] }).prefault(
      0.0013,
    ),
  },
  { title: 'Wind' },
);

const currentFrame = object({
  time: quantity('time', { title: 'Time' }).prefault(0),
  u: basinMap('velocity', { title: 'Eastward velocity' }),
  v: basinMap('velocity', { title: 'Northward velocity' }),
});

const BALANCED = 'They are corrected so that water balances in every cell, and the run reports by how much.';

const flowSchema = z
  .discriminatedUnion('type', [
    object(
      {
        type: z.literal('computed'),
        wind: windSchema.optional(),
        friction: quantity('velocity', {
          title: 'Bed friction',
          description: 'Bed stress over density and velocity. Wind-driven speeds are inversely proportional to it.',
          min: 1e-6,
          typical: [0.0002, 0.002],
        }).prefault(0.001),
      },
      {
        title: 'Computed',
        description:
          'Depth-averaged currents from the inflows and the wind, which they follow without delay. There is no ' +
          'stratification, inertia or Coriolis force, so no jet, seiche or surface drift, and wind moves nothing in a ' +
          'closed basin of even depth.',
      },
    ),
    object(
      {
        type: z.literal('prescribed'),
        u: field('velocity', [...PLANE, 't'], { title: 'Eastward velocity', typical: [-1, 1] }),
        v: field('velocity', [...PLANE, 't'], { title: 'Northward velocity', typical: [-1, 1] }),
      },
      { title: 'Prescribed', description: `Currents as formulas of x, y and t. ${BALANCED}` },
    ),
    object(
      {
        type: z.literal('gridded'),
        frames: z.array(currentFrame).min(1).meta({ title: 'Frames', description: 'In order of time.' }),
        period: quantity('time', {
          title: 'Period',
          description: 'Repeats the frames, as for a tide. Without it, the first and the last are held.',
          above: 0,
        }).optional(),
      },
      { title: 'Gridded', description: `Maps of the currents, interpolated linearly in time. ${BALANCED}` },
    ),
  ])
  .meta({ title: 'Currents' });

function edgeSchema(names: Names, title: string) {
  const concentrations = concentrationSignals(names);
  return z
    .discriminatedUnion('type', [
      object({ type: z.literal('wall') }, { title: 'Wall' }),
      object(
        { type: z.literal('open'), concentrations },
        { title: 'Open', description: 'The concentrations are carried in where water enters. Water leaves freely.' },
      ),
      object(
        { type: z.literal('fixed'), concentrations },
        {
          title: 'Fixed concentration',
          description: 'Open, and held at the concentrations, so dispersion crosses too.',
        },
      ),
    ])
    .meta({ title })
    .prefault({ type: 'wall' });
}

const levelSchema = object(
  {
    maxRise: quantity('length', {
      title: 'Greatest rise',
      description: 'By default, the mean depth.',
      min: 0,
    }).optional(),
    maxFall: quantity('length', {
      title: 'Greatest fall',
      description: 'By default, half the mean depth.',
      min: 0,
    }).optional(),
  },
  {
    title: 'Level',
    description:
      'Without an open edge, the level follows inflow less outflow within this range. The shore does not move.',
  },
);

function areaLoadSchema(names: Names) {
  return withMeasures(
    { rate: 'constituent' },
    object({
      id: identifier(),
      polygon: polygon({ title: 'Area', description: 'Leave it out for the whole surface.' }).optional(),
      constituent: constituentReference(names),
      rate: measured(names, {
        title: 'Load',
        description: 'The total, spread evenly over the water in the area.',
        kind: 'signal',
        measure: 'load',
        of: 'constituent',
        min: 0,
        read: readSignal,
      }),
    }),
  );
}

function initialMapSchema(names: Names) {
  const reading = { kind: 'field', measure: 'concentration', of: 'constituent', read: readMap } as const;
  const map = measured(names, { title: 'Concentration', min: 0, ...reading });
  return withMeasures(
    { map: 'constituent' },
    object({ constituent: constituentReference(names), map: map.meta({ ...map.meta(), ...MAP_SHAPE }) }),
  );
}

export function basinSchema(names: Names) {
  const place = { x: quantity('length', { title: 'x (east)' }), y: quantity('length', { title: 'y (north)' }) };
  const port = { id: identifier(), ...place, flow: signal('flow', { title: 'Flow', min: 0 }) };
  return object({
    model: z.literal('basin'),
    ...commonShape(names, PLANE, place),
    ...importShape(names),
    scheme: schemeSchema(BASIN_SCHEMES),
    steady: steadySchema,
    grid: gridSchema,
    shoreline: shorelineSchema.optional(),
    depth: depthSchema,
    level: levelSchema.prefault({}),
    flow: flowSchema,
    dispersion: basinDispersionSchema,
    edges: object(
      {
        west: edgeSchema(names, 'West'),
        east: edgeSchema(names, 'East'),
        south: edgeSchema(names, 'South'),
        north: edgeSchema(names, 'North'),
      },
      { title: 'Edges' },
    ).prefault({}),
    initialMaps: list(initialMapSchema(names), {
      title: 'Initial maps',
      description: "Gridded starting concentrations, which replace the constituents' own.",
    }),
    inflows: list(object({ ...port, concentrations: concentrationSignals(names) }), { title: 'Inflows' }),
    outflows: list(object(port), { title: 'Outflows' }),
    areaLoads: list(areaLoadSchema(names), {
      title: 'Area loads',
      description: 'Mass that falls or seeps in over an area.',
    }),
  });
}

export type BasinScenario = z.output<ReturnType<typeof basinSchema>>;
export type BasinFlow<Type = string> = Extract<BasinScenario['flow'], { type: Type }>;
export type Wind = z.output<typeof windSchema>;

/** The keys that say where the water is. */
export const shapeSchema = z.object({
  grid: gridSchema,
  shoreline: shorelineSchema.optional(),
  depth: depthSchema,
});

export type BasinShape = z.output<typeof shapeSchema>;
