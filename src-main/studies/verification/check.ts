/** One number of a paper, set beside what the product computes. */
export interface Check {
  /** Author and year, such as "Leonard (1993)". */
  source: string;
  case: string;
  quantity: string;
  /** The paper's number or, for a derived check, that of a closed form or a stated property. */
  published: number;
  computed: number;
  /** The largest difference, in the quantity's own unit, that still counts as agreement. */
  tolerance: number;
  /** The paper prints no such number. */
  derived?: boolean;
  /** The likely cause, where the published number is known not to be reproduced. */
  cause?: string;
}
