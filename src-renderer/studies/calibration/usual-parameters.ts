import type { Loose } from '../../../shared/scenario/names.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { getIn, listAt } from '../../../shared/scenario/path.ts';
import { MOST_FITTED } from '../../../shared/studies/calibration.ts';
import { listParameters, type Parameter } from '../../../shared/studies/parameters.ts';

const OF_REACH = /^(?:hydraulics\.(?:area|roughness|velocity\.coefficient)|dispersion(?:\.factor)?|storage\..*)$/;

/** What a tracer test usually fits: the speed, dispersion and storage of each reach that was observed, or a basin's dispersion. */
export function usualParameters(document: Loose, observations: Observation[]): Parameter[] {
  const observed = new Set<unknown>(observations.map(({ station }) => station));
  const isUsual = ({ keys }: Parameter): boolean => {
    const body = keys[0] === 'parts' ? keys.slice(0, 2) : [];
    const [list, index, ...rest] = keys.slice(body.length);
    if (list !== 'dispersion' && !(list === 'reaches' && OF_REACH.test(rest.join('.')))) return false;
    const stations = listAt(document, [...body, 'stations']).filter((station) => observed.has(getIn(station, ['id'])));
    return stations.some(
      (station) => list === 'dispersion' || getIn(station, ['reach']) === getIn(document, [...body, list, index, 'id']),
    );
  };
  return listParameters(document).filter(isUsual).slice(0, MOST_FITTED);
}
