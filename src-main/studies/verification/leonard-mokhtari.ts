import type { Check } from './check.ts';
import { lineChecks } from './leonard-mokhtari/lines.ts';
import { planeChecks } from './leonard-mokhtari/planes.ts';
import { checksOf } from './measures.ts';

const checks = checksOf('Leonard and Mokhtari (1990)');

export const leonardMokhtariChecks = (): Check[] => [...planeChecks(checks), ...lineChecks(checks)];
