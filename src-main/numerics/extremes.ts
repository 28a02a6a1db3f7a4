export function extremes(values: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= min && value <= max) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return [min, max];
}
