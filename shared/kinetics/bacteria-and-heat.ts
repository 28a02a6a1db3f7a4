import type { Dimension } from '../units/dimensions.ts';
import { anyConstituent, extinction, opticalDepth, rateAt20, ratio, theta, velocity, WARMING } from './common-keys.ts';
import type { ProcessDescriptor } from './descriptor.ts';

const HEAT_TRANSFER: Dimension = { noun: 'a power per area and degree', base: 'W/m2/K', si: 'W/m2/K', us: 'W/m2/K' };

const X = opticalDepth('extinction');

const bacteria: ProcessDescriptor = {
  id: 'bacteria',
  label: 'Die-off of bacteria',
  family: 'Bacteria and heat',
  summary: 'Faecal bacteria die in the dark, faster in salt water and in sunlight, and settle.',
  equation: 'dN/dt = −[(k + ks S / 35) θ^(T−20) + α I (1 − exp(−ke H)) / (ke H) + v / H] N',
  citation: 'Mancini (1978); Thomann and Mueller (1987)',
  placed: true,
  roles: { constituent: anyConstituent('The bacteria.') },
  parameters: {
    rate: { ...rateAt20('k: in dark fresh water. It is 2.303 over T90.', 0.2, 3), default: '0.8 /d' },
    seawaterRate: { ...rateAt20('ks: added at a salinity of 35.', 0, 2, 'Seawater rate at 20 °C'), default: '0.6 /d' },
    theta: theta(1.07),
    lightFactor: ratio(
      'Light factor',
      'α: the die-off per day in sunlight of 1 langley an hour (11.62 W/m2).',
      1,
      [0, 2],
    ),
    extinction: extinction('ke: how fast sunlight fades with depth.'),
    settlingVelocity: {
      ...velocity('Settling velocity', 'v: averaged over free and attached cells.', 0, 2),
      default: 0,
    },
  },
  laws: () => [
    { rate: `(rate + seawaterRate * salinity / 35) * ${WARMING} * constituent`, changes: { constituent: '-1' } },
    {
      rate: `(lightFactor * sunlight / (11.6222 * 86400) * ((1 - exp(-${X})) / ${X}) + settlingVelocity / depth) * constituent`,
      changes: { constituent: '-1' },
      only: 'open',
    },
  ],
};

const heatExchange: ProcessDescriptor = {
  id: 'heat-exchange',
  label: 'Surface heat exchange',
  family: 'Bacteria and heat',
  summary:
    'Water tends to the equilibrium temperature, and all other rates follow it. It stops at 0 °C: there is no ice.',
  equation: 'dT/dt = K (Te − T) / (ρ cp H), with ρ cp = 4.18 MJ/m3/K',
  citation: 'Edinger, Duttweiler and Geyer (1968)',
  placed: true,
  roles: { constituent: { title: 'Temperature', description: 'A constituent in degC.', needs: 'temperature' } },
  parameters: {
    equilibrium: {
      kind: 'signal',
      dimension: 'temperature',
      title: 'Equilibrium temperature',
      description: 'Te: at which the surface would neither gain nor lose heat.',
      min: -60,
      max: 100,
      typical: [0, 35],
    },
    coefficient: {
      kind: 'signal',
      dimension: HEAT_TRANSFER,
      title: 'Exchange coefficient',
      description: 'K: it grows with wind and temperature.',
      default: '30 W/m2/K',
      min: 0,
      typical: [15, 60],
    },
  },
  laws: () => [
    { rate: 'coefficient / 4.18e6 / depth * (equilibrium - constituent)', changes: { constituent: '1' }, only: 'open' },
  ],
};

export const BACTERIA_AND_HEAT = [bacteria, heatExchange];
