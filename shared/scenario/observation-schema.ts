import type { Names } from './names.ts';
import { identifier, list, object } from './value-schemas.ts';

export function observationsSchema(_names: Names) {
  return list(object({ id: identifier() }), { title: 'Observations' });
}
