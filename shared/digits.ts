/** Rounds to significant digits. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));
