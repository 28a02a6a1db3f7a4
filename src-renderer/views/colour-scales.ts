type Rgb = readonly [number, number, number];

/** Colours at equal steps from the lowest value to the highest. Lightness is monotonic, so any eye can order them. */
export type Ramp = readonly Rgb[];

export const DEPTHS: Ramp = [
  [190, 222, 246],
  [110, 175, 226],
  [48, 121, 192],
  [20, 70, 138],
];

export interface ColourScale {
  ramp: Ramp;
  min: number;
  max: number;
}

export function colourAt({ ramp, min, max }: ColourScale, value: number): Rgb {
  const position = (max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0) * (ramp.length - 1);
  const index = Math.min(ramp.length - 2, Math.floor(position));
  const mix = (channel: number): number =>
    ramp[index][channel] + (ramp[index + 1][channel] - ramp[index][channel]) * (position - index);
  return [mix(0), mix(1), mix(2)];
}

/** The scale that spans the values that are numbers. */
export function scaleOver(values: ArrayLike<number>, ramp: Ramp): ColourScale {
  let [min, max] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  return min <= max ? { ramp, min, max } : { ramp, min: 0, max: 0 };
}
