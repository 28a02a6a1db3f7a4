/** An instantaneous release of `mass` (g) in an endless uniform channel, in g/m3 (Fischer et al. 1979). */
export const slug = ({ mass, area, speed, dispersion, decay = 0 }, x, t) =>
  t <= 0
    ? 0
    : (mass / area / Math.sqrt(4 * Math.PI * dispersion * t)) *
      Math.exp(-((x - speed * t) ** 2) / (4 * dispersion * t) - decay * t);

export const gaussian = (offset, width) => Math.exp(-(offset ** 2) / (2 * width ** 2));

/** The mean of f over [from, to] by the midpoint rule. */
export function meanOf(f, from, to, count = 400) {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += f(from + ((to - from) * (i + 0.5)) / count);
  return sum / count;
}

/** The root of a rising function. */
export function bisect(f, low, high) {
  for (let i = 0; i < 80; i++) {
    if (f((low + high) / 2) > 0) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return low;
}
