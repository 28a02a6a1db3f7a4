/** Shear velocity over speed, for a bed drag coefficient of 0.0025. */
export const SHEAR_RATIO = 0.05;
/** Times depth and shear velocity: along the flow (Elder 1959), and across it in natural water (Fischer et al. 1979). */
export const ELDER_ALONG = 5.93;
export const ELDER_ACROSS = 0.6;
/** Times depth and peak tidal speed. Ohgushi (1992) fitted 10 to 40 in three bays. */
export const OHGUSHI = 20;
