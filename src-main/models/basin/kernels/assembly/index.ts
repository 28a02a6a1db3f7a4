/**
 * The basin's loops over all cells, in AssemblyScript; scripts/kernels.js compiles them. Each takes the number of the
 * thread and of the part of the work to do. A part writes only its own cells, so the result is the same on any thread.
 */
export { diffuse } from './diffusion';
export { copyFlows, FACES, findStrained, flowRates, superpose, turning, velocities } from './flows';
export { survey, widen } from './survey';
export { BAND, sweep, sweepSpace } from './sweep';
