import { mapStability, planStability, probeStability } from '../stability/stability.ts';
import { runGridTrial } from './grid-trial.ts';
import { runTrial } from './run-trial.ts';

/** What the Method Lab's thread can be asked to do. Requests and replies must survive structured cloning. */
export const LAB_JOBS = {
  trial: runTrial,
  'stability-plan': planStability,
  'stability-region': mapStability,
  'stability-probe': probeStability,
  gridTrial: runGridTrial,
};

export type LabJob = keyof typeof LAB_JOBS;
export type LabRequest<Job extends LabJob> = Parameters<(typeof LAB_JOBS)[Job]>[0];
export type LabReply<Job extends LabJob> = ReturnType<(typeof LAB_JOBS)[Job]>;
