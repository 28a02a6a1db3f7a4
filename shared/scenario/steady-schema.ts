import { z } from 'zod';

export const steadySchema = z
  .enum(['off', 'start', 'only'])
  .meta({
    title: 'Steady state',
    description: 'Of the inputs at time 0. start: the run begins from it. only: it is the whole result.',
  })
  .prefault('off');
