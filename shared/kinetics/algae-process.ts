import { BOD, extinction, massRole, opticalDepth, optional, OXYGEN, OXYGEN_LIMIT } from './common-keys.ts';
import { oxygenHalfSaturation, rateAt20, ratio, theta, velocity, WARMING } from './common-keys.ts';
import type { Parameter, Process, ProcessDescriptor, RateLaw } from './descriptor.ts';
import { AMMONIA, NITRATE, ORGANIC_NITROGEN, ORGANIC_PHOSPHORUS, PHOSPHATE, QUAL2K } from './nutrient-processes.ts';

/** Self-shading, with chlorophyll in ug/L (Riley 1956). */
const X = opticalDepth('extinction + selfShading * (0.0088 * 1000 * algae + 0.054 * (1000 * algae)^(2 / 3))');
/** Light over the constant at the surface and at the bed; 47% of sunlight drives photosynthesis. */
const TOP = '(0.47 * sunlight / lightConstant)';
const BOTTOM = `(${TOP} * exp(-${X}))`;

/** The light factor, averaged over the depth. */
const LIGHT_LIMITS: Record<string, string> = {
  'half-saturation': `log((1 + ${TOP}) / (1 + ${BOTTOM})) / ${X}`,
  smith: `log((${TOP} + sqrt(1 + ${TOP}^2)) / (${BOTTOM} + sqrt(1 + ${BOTTOM}^2))) / ${X}`,
  steele: `exp(1) * (exp(-${BOTTOM}) - exp(-${TOP})) / ${X}`,
};

/** The share of uptake that is ammonia (Thomann and Fitzpatrick 1982), with a constant of 25 ug/L. */
const AMMONIA_SHARE = `(ammonia / (0.025 + nitrate) * (nitrate / (0.025 + ammonia) + 0.025 / max(ammonia + nitrate, 1e-30)))`;

const OXYGEN_PER_ALGAE = '2.67 * carbonRatio';

function growthLaws({ ammonia, nitrate, phosphate, lightModel }: Process): RateLaw[] {
  const nitrogen = `(${ammonia ? 'ammonia' : 0} + ${nitrate ? 'nitrate' : 0})`;
  const byNitrogen = ammonia || nitrate ? `${nitrogen} / (nitrogenHalfSaturation + ${nitrogen})` : 1;
  const byPhosphorus = phosphate ? 'phosphate / (phosphorusHalfSaturation + phosphate)' : 1;
  const growth = `growthRate * ${WARMING} * (${LIGHT_LIMITS[String(lightModel)]}) * min(${byNitrogen}, ${byPhosphorus}) * algae`;
  const share = ammonia && nitrate ? AMMONIA_SHARE : nitrate ? 0 : 1;
  const uptake = { algae: '1', phosphate: '-phosphorusRatio' };
  return [
    {
      rate: `${growth} * ${share}`,
      changes: { ...uptake, ammonia: '-nitrogenRatio', oxygen: OXYGEN_PER_ALGAE },
      only: 'open',
    },
    {
      rate: `${growth} * (1 - ${share})`,
      // Reducing nitrate frees more oxygen: 138 moles for each 107 on ammonia.
      changes: { ...uptake, nitrate: '-nitrogenRatio', oxygen: `${OXYGEN_PER_ALGAE} * 138 / 107` },
      only: 'open',
    },
  ];
}

function lossLaws({ ammonia, organicNitrogen, organicPhosphorus, oxygen }: Process): RateLaw[] {
  const mineralNitrogen = ammonia ? 'ammonia' : 'nitrate';
  return [
    {
      rate: `respirationRate * ${WARMING} * algae * ${oxygen ? OXYGEN_LIMIT : 1}`,
      changes: {
        algae: '-1',
        [mineralNitrogen]: 'nitrogenRatio',
        phosphate: 'phosphorusRatio',
        oxygen: `-${OXYGEN_PER_ALGAE}`,
      },
    },
    {
      rate: `deathRate * ${WARMING} * algae`,
      changes: {
        algae: '-1',
        [organicNitrogen ? 'organicNitrogen' : mineralNitrogen]: 'nitrogenRatio',
        [organicPhosphorus ? 'organicPhosphorus' : 'phosphate']: 'phosphorusRatio',
        bod: OXYGEN_PER_ALGAE,
      },
    },
    { rate: 'settlingVelocity / depth * algae', changes: { algae: '-1' }, only: 'open' },
  ];
}

function halfSaturation(title: string, of: string, usual: string): Parameter {
  const description = `The dissolved concentration that halves growth, in the unit of the ${of}.`;
  return { kind: 'concentration', of, title, description, default: usual, above: 0 };
}

export const algae: ProcessDescriptor = {
  id: 'algae',
  label: 'Algae',
  family: 'Nutrients and algae',
  summary:
    'Phytoplankton grow on light and the scarcer nutrient, respire, die and settle. A nutrient that is not named ' +
    'does not limit them. Dead algae become the organic forms and BOD, where those are named.',
  equation: 'dA/dt = (μ φL min(φN, φP) − r O / (K + O) − m) θ^(T−20) A − v A / H',
  citation: `${QUAL2K}; Riley (1956); Steele (1962)`,
  placed: true,
  roles: {
    algae: massRole('Algae', 'As chlorophyll a.'),
    ammonia: optional(AMMONIA),
    nitrate: optional(NITRATE),
    phosphate: optional(PHOSPHATE),
    organicNitrogen: optional(ORGANIC_NITROGEN),
    organicPhosphorus: optional(ORGANIC_PHOSPHORUS),
    oxygen: optional(OXYGEN),
    bod: optional(BOD),
  },
  parameters: {
    growthRate: { ...rateAt20('μ: with ample light and nutrients.', 1, 3, 'Growth rate at 20 °C'), default: '2 /d' },
    respirationRate: {
      ...rateAt20('r: it returns dissolved nutrients and takes oxygen.', 0.05, 0.5, 'Respiration rate at 20 °C'),
      default: '0.1 /d',
    },
    deathRate: { ...rateAt20('m: grazing included.', 0, 0.5, 'Death rate at 20 °C'), default: '0.1 /d' },
    settlingVelocity: { ...velocity('Settling velocity', 'v: what settles is lost.', 0, 1), default: '0.15 m/d' },
    theta: theta(1.066),
    lightModel: {
      kind: 'choice',
      choices: Object.keys(LIGHT_LIMITS),
      title: 'Light model',
      description: 'The form of φL. Only steele has growth fall in strong light.',
      default: 'half-saturation',
    },
    lightConstant: {
      kind: 'quantity',
      dimension: 'irradiance',
      title: 'Light constant',
      description:
        'Photosynthetically active light: the half-saturation, the constant of smith, or the optimum of steele.',
      default: '28 W/m2',
      above: 0,
      typical: [10, 150],
    },
    extinction: extinction('Of the water without its algae.'),
    selfShading: ratio('Self-shading', 'Scales the extinction by the algae themselves; 0 turns it off.', 1, [0, 2]),
    nitrogenHalfSaturation: halfSaturation('Nitrogen half-saturation', 'nitrate', '15 ug/L'),
    phosphorusHalfSaturation: halfSaturation('Phosphorus half-saturation', 'phosphate', '2 ug/L'),
    oxygenHalfSaturation: oxygenHalfSaturation('0.5 mg/L'),
    carbonRatio: ratio('Carbon to chlorophyll', 'By mass.', 40, [20, 100]),
    nitrogenRatio: ratio('Nitrogen to chlorophyll', 'By mass.', 7.2, [4, 15]),
    phosphorusRatio: ratio('Phosphorus to chlorophyll', 'By mass.', 1, [0.4, 2]),
  },
  laws: (process) => [...growthLaws(process), ...lossLaws(process)],
};
