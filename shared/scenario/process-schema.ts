import { z } from 'zod';
import { constituentReference } from './constituent-schemas.ts';
import type { Names } from './names.ts';
import { list, object, quantity } from './value-schemas.ts';

export const environmentSchema = object(
  {
    temperature: quantity('temperature', { title: 'Water temperature', min: -2, max: 100 }).prefault(20),
    salinity: quantity('number', { title: 'Salinity', description: 'In g/kg.', min: 0, max: 300 }).prefault(0),
    elevation: quantity('length', { title: 'Elevation', min: -500, max: 9000 }).prefault(0),
  },
  { title: 'Environment' },
).prefault({});

export function processesSchema(names: Names, _variables: readonly string[]) {
  const decay = object(
    {
      type: z.literal('decay'),
      constituent: constituentReference(names),
      rate: quantity('rate', { title: 'Rate at 20 °C', min: 0 }),
      theta: quantity('number', { title: 'Temperature coefficient', min: 0.5, max: 2, typical: [1, 1.1] }).prefault(1),
    },
    { title: 'Decay' },
  );
  return list(z.discriminatedUnion('type', [decay]), { title: 'Processes' });
}
