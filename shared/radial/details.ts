/** A radial flow in SI units. */
export interface RadialDetails {
  initialGap: number;
  finalGap: number;
  /** At time 0; outward is positive. */
  rimVelocity: number;
  /** λ = D / (|u| R) at the rim at time 0. Null where the water stands. */
  inversePeclet: number | null;
}
