import type { Names } from './names.ts';
import { identifier, list, object } from './value-schemas.ts';

export function standardsSchema(_names: Names) {
  return list(object({ id: identifier() }), { title: 'Standards' });
}
