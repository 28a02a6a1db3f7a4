import { workerData } from 'node:worker_threads';
import { help } from '../models/basin/kernels/crew.ts';

help(workerData);
