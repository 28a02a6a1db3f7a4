/** Σ |computed − exact| over the cells: the measure of Leonard and Mokhtari (1990), eq. 25. */
export const summedError = (computed: ArrayLike<number>, exact: ArrayLike<number>): number =>
  Array.from(exact).reduce((sum, value, cell) => sum + Math.abs(computed[cell] - value), 0);
