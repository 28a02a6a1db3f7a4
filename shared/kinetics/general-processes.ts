import type { Dimension } from '../units/dimensions.ts';
import { anyConstituent, perDay, rateAt20, ratio, theta, velocity, WARMING } from './common-keys.ts';
import type { ProcessDescriptor, RateLaw } from './descriptor.ts';

const SOLIDS: Dimension = { noun: 'a mass per volume', base: 'kg/m3', si: 'mg/L', us: 'mg/L' };
const DISTRIBUTION: Dimension = { noun: 'a volume per mass', base: 'm3/kg', si: 'L/kg', us: 'L/kg' };

const decay: ProcessDescriptor = {
  id: 'decay',
  label: 'Decay',
  family: 'General',
  summary: 'Loss at a rate that is a power of the concentration.',
  equation: 'dC/dt = −k θ^(T−20) Cⁿ',
  citation: 'Chapra (1997)',
  placed: true,
  roles: { constituent: anyConstituent('What decays.') },
  parameters: {
    rate: rateAt20('Where the order is not 1, it is the relative rate at a concentration of 1.', 0.01, 5),
    theta: theta(1),
    order: { ...ratio('Order', 'The power n of the concentration.', 1, [0, 2]), max: 10 },
    storageRate: {
      ...rateAt20("In a river's storage zones. Leave it out to use the channel's.", 0, 5, 'Storage rate at 20 °C'),
      optional: true,
    },
  },
  laws: ({ storageRate }) =>
    (['open', 'storage'] as const).map((only) => ({
      rate: `${only === 'storage' && storageRate ? 'storageRate' : 'rate'} * ${WARMING} * constituent^order`,
      changes: { constituent: '-1' },
      only,
    })),
};

const linear: ProcessDescriptor = {
  id: 'linear',
  label: 'Linear source and sink',
  family: 'General',
  summary: 'A first-order and a zero-order term, each of which may be a formula of position and t.',
  equation: 'dC/dt = a C + b',
  citation: 'Chapra (1997)',
  roles: { constituent: anyConstituent('What is gained or lost.') },
  parameters: {
    firstOrder: {
      kind: 'coefficient',
      dimension: 'rate',
      title: 'First-order coefficient',
      description: 'a: negative for a loss.',
      default: 0,
      typical: perDay(-10, 10),
    },
    zeroOrder: {
      kind: 'source',
      of: 'constituent',
      title: 'Zero-order source',
      description: 'b: in the constituent\'s unit per second, or as "2 mg/L/d". A negative one stops at 0.',
      default: 0,
    },
  },
  laws: () => [{ rate: 'firstOrder * constituent + zeroOrder', changes: { constituent: '1' } }],
};

const age: ProcessDescriptor = {
  id: 'age',
  label: 'Water age',
  family: 'General',
  summary: 'The mean time since the water entered. Leave the constituent out of the inflows, so that it enters at 0.',
  equation: 'dA/dt = 1',
  citation: 'Deleersnijder, Campin and Delhez (2001)',
  roles: { constituent: { title: 'Age', description: 'A constituent in s, h or d.', needs: 'age' } },
  parameters: {},
  laws: () => [{ rate: '1', changes: { constituent: '1' } }],
};

const settling: ProcessDescriptor = {
  id: 'settling',
  label: 'Settling',
  family: 'General',
  summary: 'Loss to the bed, with no resuspension.',
  equation: 'dC/dt = −v C / H',
  citation: 'Chapra (1997)',
  placed: true,
  roles: { constituent: anyConstituent('What settles.') },
  parameters: { velocity: velocity('Settling velocity', 'The net speed toward the bed.', 0.05, 10) },
  laws: () => [{ rate: 'velocity / depth * constituent', changes: { constituent: '-1' }, only: 'open' }],
};

const volatilisation: ProcessDescriptor = {
  id: 'volatilisation',
  label: 'Volatilisation',
  family: 'General',
  summary: 'Exchange with the air through the surface.',
  equation: 'dC/dt = v θ^(T−20) (Ce − C) / H',
  citation: 'Liss and Slater (1974)',
  placed: true,
  roles: { constituent: anyConstituent('What escapes to the air.') },
  parameters: {
    velocity: velocity('Transfer velocity at 20 °C', 'Through the water and air films together.', 0.1, 5),
    theta: theta(1.024),
    saturation: {
      kind: 'concentration',
      of: 'constituent',
      title: 'Equilibrium concentration',
      description: 'Ce: what the water would hold in equilibrium with the air.',
      default: 0,
      min: 0,
    },
  },
  laws: () => [
    { rate: `velocity * ${WARMING} / depth * (saturation - constituent)`, changes: { constituent: '1' }, only: 'open' },
  ],
};

/** What the bed holds in equilibrium, per volume of water. `bedShare` keeps the sediment's mass fixed as volumes change. */
export const BED_EQUILIBRIUM = 'sediment * distribution * bedShare * constituent';

const sorption: ProcessDescriptor = {
  id: 'sorption',
  label: 'Kinetic sorption',
  family: 'General',
  summary: 'Exchange with the bed, as in OTIS. The bed starts in equilibrium with the water.',
  equation: 'dC/dt = ρ λ (Csed − Kd C); dCsed/dt = λ (Kd C − Csed); in storage, dC/dt = λs (Cb − C)',
  citation: 'Bencala (1983); Runkel (1998)',
  placed: true,
  roles: { constituent: anyConstituent('What sorbs.') },
  parameters: {
    rate: rateAt20('λ: LAMHAT in OTIS.', 0.1, 100, 'Sorption rate'),
    sediment: {
      kind: 'field',
      dimension: SOLIDS,
      title: 'Accessible sediment',
      description: 'ρ: its mass per volume of water at the start. RHO in OTIS.',
      min: 0,
      typical: [1, 100],
    },
    distribution: {
      kind: 'field',
      dimension: DISTRIBUTION,
      title: 'Distribution coefficient',
      description: 'Kd: sorbed per mass of sediment over dissolved per volume of water.',
      min: 0,
      typical: [0.001, 100],
    },
    storageRate: { ...rateAt20('λs: LAMHAT2 in OTIS.', 0, 86_400, 'Storage sorption rate'), default: 0 },
    background: {
      kind: 'concentration',
      of: 'constituent',
      title: 'Storage background',
      description: 'Cb: what sorption draws a storage zone toward. CSBACK in OTIS.',
      default: 0,
      min: 0,
    },
  },
  laws: (): RateLaw[] => [
    { rate: `rate * (${BED_EQUILIBRIUM} - bed)`, changes: { constituent: '-1', bed: '1' }, only: 'open' },
    { rate: 'storageRate * (background - constituent)', changes: { constituent: '1' }, only: 'storage' },
  ],
};

/** The `unit` of a typed reaction whose factors apply as written, each in its constituent's own unit. */
export const OWN_UNITS = 'own';

const custom: ProcessDescriptor = {
  id: 'custom',
  label: 'Typed reaction',
  family: 'General',
  summary: 'A rate that you type, with its parameters and stoichiometry.',
  equation: 'dCᵢ/dt = νᵢ θ^(T−20) × rate',
  citation: 'Your own',
  roles: {},
  parameters: {
    rate: {
      kind: 'formula',
      title: 'Rate',
      description:
        'A formula of constituent ids, each in its own unit, and of the parameters, the coordinates, t (s), ' +
        'temperature, salinity, elevation, depth, speed, wind and sunlight.',
    },
    per: { kind: 'text', title: 'Per', description: 'The time unit of the rate, such as s, h or d.', default: 's' },
    parameters: {
      kind: 'numbers',
      keys: 'name',
      title: 'Parameters',
      description: 'Named numbers for the formula.',
      optional: true,
    },
    changes: {
      kind: 'numbers',
      keys: 'constituent',
      title: 'Changes',
      description: 'ν: what each constituent gains per unit of the rate; negative where it is consumed.',
    },
    unit: {
      kind: 'text',
      title: 'Unit of the rate',
      description:
        'Needed where the changed constituents mix units such as mg/L and ug/L: the concentration unit from which ' +
        `each change is converted, or "${OWN_UNITS}" to convert nothing.`,
      optional: true,
    },
    theta: theta(1),
  },
  // Its one law is in the scenario, in the user's own names.
  laws: () => [],
};

export const GENERAL_PROCESSES = [decay, linear, age, settling, volatilisation, sorption, custom];
