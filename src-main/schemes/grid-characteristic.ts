import { bicubicInBasin } from './bicubic/in-basin.ts';
import { hermiteAdi, HOLLY_PREISSMANN, STRANG_HERMITE, type BicubicMethod } from './bicubic/method.ts';
import { bicubicOnGrid } from './bicubic/on-grid.ts';
import { timeLineOnGrid } from './bicubic/time-line.ts';
import { steppedOnGrid } from './lattice/problem-water.ts';
import type { LatticeScheme, Stepping } from './lattice/water.ts';
import { GHOSTS } from './nodal/nodal-scheme.ts';
import { sixPointOnGrid, sixPointProduct } from './six-point/product.ts';
import { improvedSixPoint, sixPoint } from './six-point/six-point.ts';
import { integralBased } from './swept/integral-based.ts';
import { explicitSweeps, sowmacSweeps, withSmoothedSpeeds } from './swept/line-sweeps.ts';

const anyStep = (): boolean => true;
const withinOneCell = (courant: number[]): boolean => courant.every((value) => Math.abs(value) <= 1 + 1e-9);

const swept = (id: string, stepping: Stepping): LatticeScheme => ({
  id,
  isStable: withinOneCell,
  onGrid: (problem) => steppedOnGrid(stepping, GHOSTS, problem),
  inBasin: stepping,
});

const bicubic = (id: string, method: BicubicMethod): LatticeScheme => ({
  id,
  isStable: anyStep,
  onGrid: (problem) => bicubicOnGrid(method, problem),
  inBasin: bicubicInBasin(method),
});

const reacting = (id: string, terms: 12 | 16): LatticeScheme => ({
  ...bicubic(id, hermiteAdi(terms)),
  onGrid: (problem) => bicubicOnGrid(hermiteAdi(terms, problem.reaction), problem),
});

export const GRID_CHARACTERISTIC_SCHEMES: LatticeScheme[] = [
  {
    id: 'integral-based',
    isStable: anyStep,
    onGrid: (problem) => steppedOnGrid(integralBased, 1, problem),
    inBasin: integralBased,
    isFluxForm: true,
    hasElements: true,
  },
  bicubic('holly-preissmann', HOLLY_PREISSMANN),
  ...[2, 3, 4].map((levels): LatticeScheme => ({
    id: `reach-back-${levels}`,
    isStable: anyStep,
    onGrid: (problem) => bicubicOnGrid(HOLLY_PREISSMANN, problem, levels),
  })),
  { id: 'time-line', isStable: anyStep, onGrid: timeLineOnGrid },
  { ...bicubic('strang-hermite', STRANG_HERMITE), hasElements: true },
  reacting('hermite-adi', 16),
  reacting('hermite-adi-12', 12),
  {
    id: 'six-point',
    isStable: withinOneCell,
    onGrid: sixPointOnGrid,
    inBasin: sixPointProduct,
  },
  swept('six-point-split', explicitSweeps(sixPoint)),
  swept('improved-six-point', explicitSweeps(improvedSixPoint)),
  {
    ...swept('sowmac', sowmacSweeps),
    onGrid: (problem) => steppedOnGrid(sowmacSweeps, GHOSTS, withSmoothedSpeeds(problem)),
  },
];
