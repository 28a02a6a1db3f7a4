/** The gap h and the radial velocity u between two plates, in SI units. Outward is positive (James 2002). */

/** h = h0 exp(−2 U t), which gives u = U r at all times. */
export const exponentialGap = (gap: number, rate: number, time: number): number => gap * Math.exp(-2 * rate * time);

/** h = h0 − V t. */
export const constantSpeedGap = (gap: number, speed: number, time: number): number => gap - speed * time;

/** u = −h′ r / (2 h), where `closingSpeed` is −h′. */
export const squeezeVelocity = (gap: number, closingSpeed: number, r: number): number => (closingSpeed * r) / (2 * gap);

/** u = Q / (2 π r h). */
export const wellVelocity = (gap: number, discharge: number, r: number): number => discharge / (2 * Math.PI * r * gap);

/** D / D0 = e^(−β), where the void ratio e is liquid over solid by volume. */
export const voidRatioFactor = (solidFraction: number, exponent: number): number =>
  solidFraction > 0 ? (solidFraction / (1 - solidFraction)) ** exponent : 0;
