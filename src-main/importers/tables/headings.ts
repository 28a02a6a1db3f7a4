import { parseUnit, plainSpelling } from '../../../shared/units/parse-unit.ts';

/** A column's title, taken apart. */
export interface Heading {
  name: string;
  unit: string;
  basis?: string;
}

/** Usual units, each with the other ways in which files write it. They are looked up in any letter case. */
const SPELLINGS = `m3/s m3s m3ps m3/sec cubic_meters_per_second; ft3/s ft3s ft3/sec ft^3/s cubic_feet_per_second; cfs; cms; cumecs
L/s lps; m3/d m3/day; m3/h; ML/d ML/day; MGD; gpm; mg/L mgl milligrams_per_liter; ug/L ugl micrograms_per_liter; ng/L; g/L; g/m3; kg/m3
mmol/L; umol/L; ppm; ppb; uS/cm uscm umho/cm umhos/cm microsiemens_per_centimeter; mS/cm; psu; NTU; FNU; % percent pct
degC degrees_celsius degrees_c celsius oc; degF degrees_fahrenheit degrees_f fahrenheit; m/s mps meters_per_second
ft/s feet_per_second; km/h kph kmh; mph miles_per_hour; knots kt kts; m meters metres; ft feet; cm; mm; km; inches
s sec secs seconds; ms; min mins minutes; h hr hrs hours; d days; kg/d kg/day; lb/d lb/day; W/m2; m2/s; deg ° degrees
CFU/100mL; MPN/100mL; V volts; mV; hPa; kPa; mbar; mmHg; short_tons/day tons_per_day; standard_units; #/L`;

const USUAL_UNITS = new Map(
  SPELLINGS.split(/; |\n/).flatMap((entry) => {
    const spellings = entry.split(' ').map((spelling) => spelling.replaceAll('_', ' '));
    return spellings.map((spelling) => [spelling.toLowerCase(), spellings[0]]);
  }),
);

const SPECIES = ['NO3', 'NO2', 'NH4', 'NH3', 'PO4', 'CaCO3', 'N', 'P'];
const ANY_SPECIES = SPECIES.join('|');
const BASIS = new RegExp(
  `[ ,_]*\\(as (${ANY_SPECIES})\\)|(?:^|[ ,_]+)as[ _](${ANY_SPECIES})(?![a-z\\d])|(?<=\\b[muµμ]?g)[ -]?(${ANY_SPECIES})(?=/)|(?<=g/l)[ -](?:as)?(${ANY_SPECIES})\\b`,
  'i',
);

/** Takes "as NO3" out of a name or a unit. */
export function splitBasis(written: string): { text: string; basis?: string } {
  const text = written.replace(/[₂₃₄]/g, (digit) => digit.normalize('NFKC'));
  const match = BASIS.exec(text);
  const species = match?.slice(1).find(Boolean)?.toLowerCase();
  return { text: text.replace(BASIS, '').trim(), basis: SPECIES.find((name) => name.toLowerCase() === species) };
}

/** The usual spelling of a unit; undefined if it is not known. */
export function knownUnit(written: string): string | undefined {
  const plain = plainSpelling(
    written.replace(/^(?:°|deg) ?([cf])$/i, (_, scale: string) => `deg${scale.toUpperCase()}`),
  );
  // Only this one spelling is millilitres: gauges write megalitres as "Ml/d" and "ml/d".
  if (/^mL\/d(?:ay)?$/.test(plain)) return 'mL/d';
  const [lower, spaced] = [plain, written].map((text) => text.toLowerCase().replaceAll('μ', 'u'));
  return USUAL_UNITS.get(lower) ?? USUAL_UNITS.get(spaced) ?? (plain !== '1' && parseUnit(plain) ? plain : undefined);
}

/** A cell that holds only a unit, perhaps in brackets. */
export function unitIn(cell: string): Omit<Heading, 'name'> {
  const { text, basis } = splitBasis(cell.replace(/^[([](.*)[)\]]$/, '$1'));
  return { unit: knownUnit(text) ?? (/^(?:none|-)$/i.test(text) ? '' : text), basis };
}

function bracketed(text: string): Heading | undefined {
  const [, name, inside] = /^(.*?)[ _]*[([]([^()[\]]*)[)\]]$/.exec(text) ?? [];
  if (!name) return undefined;
  const unit = knownUnit(inside.replace(/^in /, '')) ?? (/^[CFK]$|^$|\//.test(inside) ? inside : undefined);
  return unit === undefined ? undefined : { name, unit: /^[CF]$/.test(unit) ? `deg${unit}` : unit };
}

/** "Flow, cfs", "flow in m3/s" and "ec_mS_cm". The longest ending that is a usual unit wins. */
function suffixed(text: string): Heading | undefined {
  for (const { index, 0: separator } of text.matchAll(/,? in |[ ,_]+/gi)) {
    const [name, ending] = [text.slice(0, index), text.slice(index + separator.length)];
    const spellings = [ending, ending.replace(/[_ ]per[_ ]|[_ ]/gi, '/'), ending.replaceAll('_', ' ')];
    const unit = spellings.map(knownUnit).find((known) => known && USUAL_UNITS.has(known.toLowerCase()));
    // "temp_min" is a minimum, and "wind_v" a component.
    const isWord = /^(?:min|v)$/i.test(ending) && !/time|^t$|elapsed/i.test(name);
    if (/\p{L}/u.test(name) && unit && !isWord) return { name, unit };
    if (/^[CF]$/i.test(ending) && /temp/i.test(name)) return { name, unit: `deg${ending.toUpperCase()}` };
  }
  return undefined;
}

export function parseHeading(written: string): Heading {
  // Onset's loggers add their serial numbers to each title.
  const title = written
    .slice(0, 300)
    .replace(/\s+/g, ' ')
    .replace(/ ?\((?:LGR|SEN) S\/N[^)]*\)/i, '');
  const { text, basis } = splitBasis(title);
  return { ...(bracketed(text) ?? suffixed(text) ?? { name: text, unit: '' }), basis };
}
