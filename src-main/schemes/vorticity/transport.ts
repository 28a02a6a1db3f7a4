import type { VorticitySchemeId } from '../../../shared/lab/stability-vorticity.ts';
import { eulerianScheme } from '../eulerian.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { linearNumbers, PaddedLine } from '../padded-line.ts';

/**
 * A forward step with second-order upwind differences, and first-order ones at the first node: Sousa and Sobey (2003),
 * eqs. 35-37, with the sign of ν corrected.
 */
function upwindOnLine(problem: LineProblem): LineSolver {
  const [courant, diffusion] = linearNumbers(problem);
  const nodes = new PaddedLine(problem, 2);
  const { values, line, pad } = nodes;
  const advance = (time: number): void => {
    nodes.fillGhosts();
    const old = line.slice();
    for (let j = 0, i = pad; j < values.length; j++, i++) {
      const bend = j === 1 && !nodes.isPeriodic ? 0 : old[i] - 2 * old[i - 1] + old[i - 2];
      values[j] += diffusion * (old[i - 1] - 2 * old[i] + old[i + 1]) - courant * (old[i] - old[i - 1] + bend / 2);
    }
    nodes.holdEnds(time + problem.step);
  };
  return { values, advance };
}

/** The step that carries and diffuses the vorticity. */
export function transportOnLine(scheme: VorticitySchemeId, problem: LineProblem): LineSolver {
  if (scheme === 'hods') return upwindOnLine(problem);
  return eulerianScheme(scheme === 'quickest-fictitious-coupled' ? 'quickest-fictitious' : scheme).onLine(problem);
}
