import type { BasinParts } from '../published/basin-scheme.ts';

/** The most of a cell's volume that is exchanged at once, so that nothing rings. */
const MOST_EXCHANGED = 0.5;

/** The cross terms of a dispersion that is not along the axes, taken explicitly as by Yang, Chen and Lee (1991). */
export function exchangeObliquely({ state, links }: BasinParts, duration: number): void {
  const { oblique, obliqueCount } = links;
  if (obliqueCount === 0) return;
  const { volume, tracers } = state;
  const { from, to, exchange } = oblique;
  const rates = new Float64Array(volume.length);
  for (let link = 0; link < obliqueCount; link++) {
    rates[from[link]] += exchange[link] / volume[from[link]];
    rates[to[link]] += exchange[link] / volume[to[link]];
  }
  const pieces = Math.ceil((rates.reduce((most, rate) => Math.max(most, rate)) * duration) / MOST_EXCHANGED);
  const old = new Float64Array(volume.length);
  for (const { values } of tracers) {
    for (let piece = 0; piece < pieces; piece++) {
      old.set(values);
      for (let link = 0; link < obliqueCount; link++) {
        const mass = (exchange[link] * (old[from[link]] - old[to[link]]) * duration) / pieces;
        values[from[link]] -= mass / volume[from[link]];
        values[to[link]] += mass / volume[to[link]];
      }
    }
  }
}
