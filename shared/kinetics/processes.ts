import { algae } from './algae-process.ts';
import { BACTERIA_AND_HEAT } from './bacteria-and-heat.ts';
import type { ProcessDescriptor } from './descriptor.ts';
import { GENERAL_PROCESSES } from './general-processes.ts';
import { NUTRIENT_PROCESSES } from './nutrient-processes.ts';
import { OXYGEN_PROCESSES } from './oxygen-processes.ts';

/** Every kind of process by its `type`, in the order of the menu and the manual. */
export const PROCESSES: ReadonlyMap<string, ProcessDescriptor> = new Map(
  [...GENERAL_PROCESSES, ...OXYGEN_PROCESSES, ...NUTRIENT_PROCESSES, algae, ...BACTERIA_AND_HEAT].map((descriptor) => [
    descriptor.id,
    descriptor,
  ]),
);
