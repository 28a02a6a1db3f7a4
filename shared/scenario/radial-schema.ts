import { z } from 'zod';
import { RADIAL_SCHEME_IDS } from '../radial/schemes.ts';
import { commonShape } from './common-schema.ts';
import { concentrationSignals, constituentReference, measured, withMeasures } from './constituent-schemas.ts';
import type { Names } from './names.ts';
import { readQuantity } from './read-values.ts';
import { object, quantity, signal } from './value-schemas.ts';

const gap = (description: string) => quantity('length', { title: 'Gap', description, min: 1e-9, typical: [1e-4, 50] });

function flowSchema(names: Names) {
  const startingGap = gap('Between the plates at time 0.');
  return z
    .discriminatedUnion('type', [
      object(
        {
          type: z.literal('squeeze'),
          gap: startingGap,
          rate: quantity('rate', {
            title: 'Rate',
            description: 'The velocity is this rate times the radius. A negative rate opens the plates.',
            typical: [1e-4, 1],
          }),
        },
        { title: 'Exponential closing', description: 'The gap closes as exp(−2 × rate × t).' },
      ),
      object(
        {
          type: z.literal('constant-speed'),
          gap: startingGap,
          speed: quantity('velocity', {
            title: 'Closing speed',
            description: 'A negative speed opens the plates.',
            typical: [1e-6, 1e-2],
          }),
        },
        { title: 'Constant speed', description: 'The gap closes by the same distance every second.' },
      ),
      object(
        {
          type: z.literal('gap-history'),
          gap: signal('length', { title: 'Gap', description: 'It must not jump.', above: 0, typical: [1e-4, 0.1] }),
        },
        { title: 'Gap history', description: 'The gap is a series or a formula of time.' },
      ),
      object(
        {
          type: z.literal('well'),
          gap: gap('The thickness of the water layer; in an aquifer, its thickness times its porosity.'),
          wellRadius: quantity('length', { title: 'Well radius', min: 1e-9, typical: [0.02, 1] }),
          discharge: signal('flow', {
            title: 'Discharge',
            description: 'Positive injects water; negative pumps it out.',
            typical: [1e-5, 0.1],
          }),
          concentrations: concentrationSignals(names, { title: 'Injected concentrations' }),
        },
        { title: 'Well', description: 'Water enters or leaves at the centre of a layer of fixed thickness.' },
      ),
    ])
    .meta({ title: 'Flow' });
}

function pasteSchema(names: Names) {
  return withMeasures(
    { solidConcentration: 'constituent' },
    object(
      {
        constituent: constituentReference(names, { title: 'Solid' }),
        solidConcentration: measured(names, {
          title: 'Concentration of pure solid',
          description: 'The concentration with no liquid left: the density of the grains, or 100%.',
          kind: 'quantity',
          measure: 'concentration',
          of: 'constituent',
          above: 0,
          read: readQuantity,
        }),
        exponent: quantity('number', {
          title: 'Exponent',
          description: 'For bentonite, 1.92 with a diffusivity of 1.8e-10 m2/s.',
          min: 0,
          max: 10,
          typical: [1, 3],
        }).prefault(1.92),
      },
      {
        title: 'Paste',
        description: 'One constituent diffuses at the diffusivity times its void ratio to the power of −exponent.',
      },
    ),
  );
}

export function radialSchema(names: Names) {
  const place = { r: quantity('length', { title: 'Radius', description: 'The distance from the axis.', min: 0 }) };
  return object({
    model: z.literal('radial'),
    ...commonShape(names, ['r'], place),
    scheme: z
      .enum(RADIAL_SCHEME_IDS)
      .meta({ title: 'Scheme', description: 'The published schemes are for comparison, and need plates that close.' })
      .prefault('default'),
    radius: quantity('length', { title: 'Radius', description: 'Of the rim.', min: 1e-6, typical: [0.01, 500] }),
    cells: z
      .int()
      .min(4)
      .meta({
        title: 'Rings',
        description: 'Of equal width. A cloud should span four rings or more.',
        'x-typical': [50, 1000],
      }),
    diffusivity: quantity('diffusivity', { title: 'Diffusivity', min: 0, typical: [1e-10, 1e-3] }),
    paste: pasteSchema(names).optional(),
    flow: flowSchema(names),
    rim: object(
      { concentrations: concentrationSignals(names) },
      { title: 'Rim', description: 'The water outside, which enters when the plates open or the well pumps.' },
    ).prefault({ concentrations: {} }),
  });
}

export type RadialScenario = z.output<ReturnType<typeof radialSchema>>;
export type RadialFlow = RadialScenario['flow'];
