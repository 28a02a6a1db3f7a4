import { BOD, OXYGEN, OXYGEN_LIMIT, oxygenHalfSaturation, perDay, rateAt20, theta, WARMING } from './common-keys.ts';
import type { Process, ProcessDescriptor } from './descriptor.ts';

const KELVIN = '(temperature + 273.15)';
const ATMOSPHERES = '(1 - elevation / 44300)^5.25';
const VAPOUR = `exp(11.8571 - 3840.70 / ${KELVIN} - 216961 / ${KELVIN}^2)`;
const VIRIAL = '(0.000975 - 1.426e-5 * temperature + 6.436e-8 * temperature^2)';

/** In g/m3, with the corrections for salinity and air pressure (Benson and Krause 1984). */
const SATURATION = `(
  exp(-139.34411 + (1.575701e5 + (-6.642308e7 + (1.243800e10 - 8.621949e11 / ${KELVIN}) / ${KELVIN}) / ${KELVIN}) / ${KELVIN}
    - salinity * (1.7674e-2 - 10.754 / ${KELVIN} + 2140.7 / ${KELVIN}^2))
  * if(elevation == 0, 1,
    max(0, (${ATMOSPHERES} - ${VAPOUR}) * (1 - ${VIRIAL} * ${ATMOSPHERES}) / ((1 - ${VAPOUR}) * (1 - ${VIRIAL})))))`;

export const saturationOf = ({ saturation }: Process): string => (saturation === undefined ? SATURATION : 'saturation');

const OCONNOR_DOBBINS = '3.93 * sqrt(speed) / (depth * sqrt(depth))';
const CHURCHILL = '5.026 * speed / depth^1.67';
const OWENS_GIBBS = '5.32 * speed^0.67 / depth^1.85';

/** Per day at 20 °C, from m/s and m. */
const BY_CURRENT: Record<string, string> = {
  'oconnor-dobbins': OCONNOR_DOBBINS,
  churchill: CHURCHILL,
  'owens-gibbs': OWENS_GIBBS,
  covar: `if(depth < 0.61, ${OWENS_GIBBS}, if(depth > 3.45 * speed^2 * sqrt(speed), ${OCONNOR_DOBBINS}, ${CHURCHILL}))`,
};

/** Transfer velocities in m/d, from the wind at 10 m in m/s. */
const BY_WIND: Record<string, string> = {
  none: '0',
  'banks-herrera': '0.728 * sqrt(wind) - 0.317 * wind + 0.0372 * wind^2',
  wanninkhof: '0.0986 * wind^1.64',
};

const bodOxidation: ProcessDescriptor = {
  id: 'bod-oxidation',
  label: 'BOD oxidation',
  family: 'Oxygen',
  summary: 'Organic matter takes oxygen as it is oxidised. Without oxygen it goes only as fast as oxygen arrives.',
  equation: 'dL/dt = dO/dt = −k θ^(T−20) L O / (K + O)',
  citation: 'Streeter and Phelps (1925)',
  roles: { bod: BOD, oxygen: OXYGEN },
  parameters: {
    rate: rateAt20('The deoxygenation rate in the water body, not in the bottle.', 0.05, 3),
    theta: theta(1.047),
    oxygenHalfSaturation: oxygenHalfSaturation('0 mg/L'),
  },
  laws: () => [{ rate: `rate * ${WARMING} * bod * ${OXYGEN_LIMIT}`, changes: { bod: '-1', oxygen: '-1' } }],
};

const sedimentDemand: ProcessDescriptor = {
  id: 'sediment-demand',
  label: 'Sediment oxygen demand',
  family: 'Oxygen',
  summary: 'The bed takes oxygen from the water above it.',
  equation: 'dO/dt = −S θ^(T−20) O / (K + O) / H',
  citation: 'Chapra (1997)',
  placed: true,
  roles: { oxygen: OXYGEN },
  parameters: {
    demand: {
      kind: 'field',
      dimension: 'massFlux',
      title: 'Demand at 20 °C',
      description: 'S: oxygen per area of bed and time, when oxygen is plentiful.',
      min: 0,
      typical: perDay(0.05e-3, 10e-3),
    },
    theta: theta(1.06),
    oxygenHalfSaturation: oxygenHalfSaturation('0.5 mg/L'),
  },
  laws: () => [
    { rate: `1000 * demand * ${WARMING} / depth * ${OXYGEN_LIMIT}`, changes: { oxygen: '-1' }, only: 'open' },
  ],
};

const reaeration: ProcessDescriptor = {
  id: 'reaeration',
  label: 'Reaeration',
  family: 'Oxygen',
  summary: 'Oxygen crosses the surface toward saturation. Weirs aerate the constituent that is named here.',
  equation: 'dO/dt = (ka + KL / H) θ^(T−20) (Os − O)',
  citation:
    "O'Connor and Dobbins (1958); Churchill et al. (1962); Owens et al. (1964); Covar (1976); " +
    'Banks and Herrera (1977); Wanninkhof et al. (1991); Benson and Krause (1984)',
  placed: true,
  roles: { oxygen: OXYGEN },
  parameters: {
    method: {
      kind: 'choice',
      choices: ['fixed', ...Object.keys(BY_CURRENT)],
      title: 'Method',
      description:
        'ka is the fixed rate, or follows depth and speed; covar picks among the three formulas in each cell.',
      default: 'fixed',
    },
    rate: {
      ...rateAt20('ka, for the fixed method. It may be left out where wind acts alone.', 0.1, 30),
      optional: true,
    },
    windMethod: {
      kind: 'choice',
      choices: Object.keys(BY_WIND),
      title: 'Wind method',
      description: 'Adds the transfer velocity KL of the wind, which still water needs.',
      default: 'none',
    },
    theta: theta(1.024),
    saturation: {
      kind: 'concentration',
      of: 'oxygen',
      title: 'Saturation',
      description: 'Os. Leave it out to have it follow temperature, salinity and elevation.',
      optional: true,
      min: 0,
    },
  },
  laws(process) {
    const fixed = process.rate === undefined ? '0' : 'rate';
    const current = process.method === 'fixed' ? fixed : `(${BY_CURRENT[String(process.method)]}) / 86400`;
    const transfer = `${current} + (${BY_WIND[String(process.windMethod)]}) / 86400 / depth`;
    const rate = `(${transfer}) * ${WARMING} * (${saturationOf(process)} - oxygen)`;
    return [{ rate, changes: { oxygen: '1' }, only: 'open' }];
  },
};

export const OXYGEN_PROCESSES = [bodOxidation, sedimentDemand, reaeration];
