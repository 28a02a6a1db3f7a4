/** Powers of metre, kilogram, second, count, mole, becquerel and kelvin. */
export type Powers = readonly number[];

/** A unit is `factor` times the SI unit with the same powers. */
export interface Unit {
  factor: number;
  powers: Powers;
}

const FOOT = 0.3048;
const DAY = 86_400;
const US_GALLON = 0.003785411784;
const ACRE = 43_560 * FOOT ** 2;
const POUND = 0.45359237;
const CALORIE = 4.184;

const powersOf = (...leading: number[]): Powers => Array.from({ length: 7 }, (_, i) => leading[i] ?? 0);

/** Each family has its powers, then spellings (split at spaces) with their size in SI. */
const FAMILIES: [Powers, Record<string, number>][] = [
  [powersOf(), { '1 rad': 1, '%': 0.01 }],
  [
    powersOf(1),
    {
      'm metre metres meter meters': 1,
      km: 1000,
      cm: 0.01,
      mm: 0.001,
      um: 1e-6,
      'ft foot feet': FOOT,
      'in inch inches': 0.0254,
      yd: 3 * FOOT,
      'mi mile miles': 5280 * FOOT,
    },
  ],
  [powersOf(2), { ha: 1e4, 'ac acre acres': ACRE }],
  [
    powersOf(3),
    {
      'L l litre litres liter liters': 1e-3,
      'dL dl': 1e-4,
      'mL ml': 1e-6,
      ML: 1e3,
      '100mL 100ml': 1e-4,
      gal: US_GALLON,
      Mgal: 1e6 * US_GALLON,
      'acre-ft ac-ft': ACRE * FOOT,
    },
  ],
  [
    powersOf(0, 1),
    {
      kg: 1,
      g: 1e-3,
      mg: 1e-6,
      'ug mcg': 1e-9,
      ng: 1e-12,
      pg: 1e-15,
      't tonne tonnes': 1000,
      'lb lbs': POUND,
      oz: POUND / 16,
    },
  ],
  [
    powersOf(0, 0, 1),
    {
      ms: 1e-3,
      's sec second seconds': 1,
      'min minute minutes': 60,
      'h hr hour hours': 3600,
      'd day days': DAY,
      'wk week weeks': 7 * DAY,
      'yr year years': 365.25 * DAY,
    },
  ],
  [powersOf(1, 0, -1), { mph: (5280 * FOOT) / 3600, fps: FOOT, 'kn knot knots': 1852 / 3600 }],
  [
    powersOf(3, 0, -1),
    {
      'cms cumec cumecs': 1,
      'cfs CFS': FOOT ** 3,
      'MGD mgd': (1e6 * US_GALLON) / DAY,
      'gpm GPM': US_GALLON / 60,
      MLD: 1e3 / DAY,
    },
  ],
  // Parts per million of fresh water, at 1000 kg/m3.
  [powersOf(-3, 1), { ppm: 1e-3, ppb: 1e-6 }],
  [powersOf(2, 1, -2), { J: 1, kJ: 1e3, MJ: 1e6, cal: CALORIE }],
  [powersOf(2, 1, -3), { W: 1, kW: 1e3 }],
  [powersOf(0, 1, -2), { 'ly langley': CALORIE * 1e4 }],
  [powersOf(0, 0, 0, 1), { '# count counts CFU cfu MPN mpn org organisms cells cysts oocysts PFU pfu copies': 1 }],
  [powersOf(0, 0, 0, 0, 1), { mol: 1, mmol: 1e-3, umol: 1e-6, nmol: 1e-9 }],
  [
    powersOf(0, 0, 0, 0, 0, 1),
    { Bq: 1, kBq: 1e3, MBq: 1e6, GBq: 1e9, TBq: 1e12, Ci: 3.7e10, mCi: 3.7e7, uCi: 3.7e4, pCi: 0.037 },
  ],
  // As a difference of temperature; a temperature itself has an offset too.
  [powersOf(0, 0, 0, 0, 0, 0, 1), { 'K degC': 1, degF: 5 / 9 }],
];

export const NAMED_UNITS: ReadonlyMap<string, Unit> = new Map(
  FAMILIES.flatMap(([powers, sizes]) =>
    Object.entries(sizes).flatMap(([names, factor]) =>
      names.split(' ').map((name): [string, Unit] => [name, { factor, powers }]),
    ),
  ),
);
