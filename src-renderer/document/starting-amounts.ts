import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { constituentDimension } from '../forms/field-props.ts';

/** Round amounts for a new item of a list, for the modeller to replace. */
export function startingAmounts(document: Loose, list: string): Loose {
  const system = document.units === 'us' ? 'us' : 'si';
  const constituent = objectsIn(document.constituents)[0]?.id;
  const amount = (measure: 'amount' | 'load'): string => {
    const units = constituentDimension(document, constituent, measure);
    // A radial model may hold a few millilitres.
    return document.model === 'radial' ? `1 ${units.si.replace(/^kg/, 'mg')}` : `100 ${units[system]}`;
  };
  if (list === 'releases') return { constituent, mass: amount('amount') };
  if (list === 'loads' || list === 'areaLoads') return { constituent, rate: amount('load') };
  if (list === 'inflows' || list === 'outflows') return { flow: system === 'us' ? '30 cfs' : '1 m3/s' };
  return list === 'withdrawals' ? { flow: system === 'us' ? '3 cfs' : '0.1 m3/s' } : {};
}
