/** Flux limiters Φ(θ), where θ is the ratio of two successive differences (Sweby 1984). */
export type Limiter = (ratio: number) => number;

export const minmod: Limiter = (ratio) => Math.max(0, Math.min(ratio, 1));

export const superbee: Limiter = (ratio) => Math.max(0, Math.min(2 * ratio, 1), Math.min(ratio, 2));
