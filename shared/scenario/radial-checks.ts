import type { Problem } from '../problems.ts';
import { moment, quote, rounded } from '../wording.ts';
import { cellLimit, valueOrNaN } from './common-checks.ts';
import { itemName } from './issues.ts';
import { isObject, objectsIn, type Loose } from './names.ts';

/** A gap below this fraction of its widest counts as closed. */
export const TOUCHING = 1e-9;
/** Beyond exp(±this) times the first gap, volumes and masses near the range of numbers. */
const MOST_GAP_EXPONENT = 200;
/** Lets "1 ft" lie at a rim of "12 in". */
const MARGIN = 1e-9;

function* places(document: Loose, flow: Loose): Generator<Problem> {
  const radius = valueOrNaN(document.radius, 'length');
  const inner = flow.type === 'well' ? valueOrNaN(flow.wellRadius, 'length') : 0;
  if (!(radius > 0)) return;
  if (inner >= radius * (1 - MARGIN)) {
    yield { path: 'flow.wellRadius', message: `It must be less than the radius of the rim, ${rounded(radius, 7)} m.` };
    return;
  }
  for (const key of ['loads', 'releases', 'stations']) {
    for (const [index, item] of objectsIn(document[key]).entries()) {
      const r = valueOrNaN(item.r, 'length');
      const beyond = r > radius * (1 + MARGIN);
      if (!beyond && !(r >= 0 && r < inner * (1 - MARGIN))) continue;
      yield {
        path: `${key}.${itemName(item, index)}.r`,
        message:
          `${quote(item.r)} is ${beyond ? 'beyond the rim' : 'inside the well'}. ` +
          `It must be from ${rounded(inner || 0, 7)} to ${rounded(radius, 7)} m.`,
      };
    }
  }
}

function* travel({ time }: Loose, flow: Loose): Generator<Problem> {
  const duration = valueOrNaN(isObject(time) ? time.duration : undefined, 'time');
  const touchTime = valueOrNaN(flow.gap, 'length') / valueOrNaN(flow.speed, 'velocity');
  if (flow.type === 'constant-speed' && touchTime > 0 && duration >= touchTime * (1 - TOUCHING)) {
    yield {
      path: 'flow.speed',
      message: `The plates would touch at ${moment(touchTime)}. Close them more slowly, or end the run before then.`,
    };
  }
  const rate = valueOrNaN(flow.rate, 'rate');
  if (flow.type === 'squeeze' && 2 * Math.abs(rate) * duration > MOST_GAP_EXPONENT) {
    yield {
      path: 'flow.rate',
      message:
        `The plates would ${rate > 0 ? 'touch' : 'part without bound'}: the gap changes by a factor of ` +
        `exp(${rounded(-2 * rate * duration)}). Check the rate's unit, or shorten the run.`,
    };
  }
}

/** The checks of a radial model that span several keys. */
export function radialChecks(document: Loose): Problem[] {
  const flow = isObject(document.flow) ? document.flow : {};
  const cells = typeof document.cells === 'number' ? document.cells : NaN;
  return [...places(document, flow), ...travel(document, flow), ...cellLimit(document, cells, 'cells', 'Use fewer.')];
}
