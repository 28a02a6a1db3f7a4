import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { constituentDimension } from '../forms/field-props.ts';

/** Round amounts for a new item of a list, for the modeller to replace. */
export function startingAmounts(document: Loose, list: string): Loose {
  const system = document.units === 'us' ? 'us' : 'si';
  const constituent = objectsIn(document.constituents)[0]?.id;
  const unit = (measure: 'amount' | 'load'): string => constituentDimension(document, constituent, measure)[system];
  // A radial model may hold a few millilitres.
  const number = document.model === 'radial' ? 1e-6 : 100;
  if (list === 'releases') return { constituent, mass: `${number} ${unit('amount')}` };
  if (list === 'loads' || list === 'areaLoads') return { constituent, rate: `${number} ${unit('load')}` };
  if (list === 'inflows' || list === 'outflows') return { flow: system === 'us' ? '30 cfs' : '1 m3/s' };
  return list === 'withdrawals' ? { flow: system === 'us' ? '3 cfs' : '0.1 m3/s' } : {};
}
