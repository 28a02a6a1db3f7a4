/** A sum that keeps its rounding error (Neumaier 1974), so that millions of small fluxes add up exactly enough. */
export class RunningSum {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}

/** Σ a[i] b[i], such as the mass in cells of given volume and concentration. */
export function dot(a: Float64Array, b: Float64Array): number {
  const sum = new RunningSum();
  for (let i = 0; i < a.length; i++) sum.add(a[i] * b[i]);
  return sum.value;
}
