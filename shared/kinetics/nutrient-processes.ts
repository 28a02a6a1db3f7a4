import { BOD, massRole, optional, OXYGEN, OXYGEN_LIMIT, oxygenHalfSaturation } from './common-keys.ts';
import { rateAt20, theta, WARMING } from './common-keys.ts';
import type { ProcessDescriptor, Role } from './descriptor.ts';

export const ORGANIC_NITROGEN = massRole('Organic nitrogen', 'As N, outside living algae.');
export const AMMONIA = massRole('Ammonia', 'Total ammonia, as N.');
export const NITRATE = massRole('Nitrate', 'Nitrate and nitrite, as N.');
export const ORGANIC_PHOSPHORUS = massRole('Organic phosphorus', 'As P, outside living algae.');
export const PHOSPHATE = massRole('Phosphate', 'Dissolved reactive phosphorus, as P.');

export const QUAL2K = 'Chapra, Pelletier and Tao (2008)';

function mineralisation(element: string, roles: Record<string, Role>): ProcessDescriptor {
  const [organic, dissolved] = Object.keys(roles);
  return {
    id: `${element}-mineralisation`,
    label: `Mineralisation of ${element}`,
    family: 'Nutrients and algae',
    summary: `Organic ${element} becomes ${dissolved}.`,
    equation: `d(${dissolved})/dt = −d(organic)/dt = k θ^(T−20) × organic`,
    citation: QUAL2K,
    roles,
    parameters: { rate: rateAt20('The rate of hydrolysis.', 0.01, 1), theta: theta(1.047) },
    laws: () => [{ rate: `rate * ${WARMING} * ${organic}`, changes: { [organic]: '-1', [dissolved]: '1' } }],
  };
}

const nitrification: ProcessDescriptor = {
  id: 'nitrification',
  label: 'Nitrification',
  family: 'Nutrients and algae',
  summary: 'Ammonia becomes nitrate, and takes 4.57 g of oxygen for each g of N.',
  equation: 'dNO₃/dt = −dNH₄/dt = k θ^(T−20) NH₄ O / (K + O)',
  citation: QUAL2K,
  roles: { ammonia: AMMONIA, nitrate: optional(NITRATE), oxygen: optional(OXYGEN) },
  parameters: {
    rate: rateAt20('When oxygen is plentiful, or is not modelled.', 0.05, 3),
    theta: theta(1.083),
    oxygenHalfSaturation: oxygenHalfSaturation('0.5 mg/L'),
  },
  laws: ({ oxygen }) => [
    {
      rate: `rate * ${WARMING} * ammonia * ${oxygen ? OXYGEN_LIMIT : 1}`,
      changes: { ammonia: '-1', nitrate: '1', oxygen: '-4.57' },
    },
  ],
};

const denitrification: ProcessDescriptor = {
  id: 'denitrification',
  label: 'Denitrification',
  family: 'Nutrients and algae',
  summary: 'Nitrate escapes as gas where oxygen is low. If BOD is named, it needs 2.86 g of it for each g of N.',
  equation: 'dNO₃/dt = −k θ^(T−20) NO₃ K / (K + O)',
  citation: QUAL2K,
  roles: { nitrate: NITRATE, oxygen: optional(OXYGEN), bod: optional(BOD) },
  parameters: {
    rate: rateAt20('When oxygen is absent, or is not modelled.', 0.002, 2),
    theta: theta(1.07),
    oxygenHalfSaturation: {
      ...oxygenHalfSaturation('0.5 mg/L'),
      description: 'The oxygen that halves the rate.',
      above: 0,
    },
  },
  laws: ({ oxygen }) => [
    {
      rate: `rate * ${WARMING} * nitrate * ${oxygen ? 'oxygenHalfSaturation / (oxygenHalfSaturation + oxygen)' : 1}`,
      changes: { nitrate: '-1', bod: '-2.86' },
    },
  ],
};

export const NUTRIENT_PROCESSES = [
  mineralisation('nitrogen', { organicNitrogen: ORGANIC_NITROGEN, ammonia: AMMONIA }),
  nitrification,
  denitrification,
  mineralisation('phosphorus', { organicPhosphorus: ORGANIC_PHOSPHORUS, phosphate: PHOSPHATE }),
];
