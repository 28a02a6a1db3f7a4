import type { Mesh } from '../../../shared/basin/mesh.ts';
import type { Workspace } from './kernels/workspace.ts';

/** What the kernels that go along the rows need to know of the faces. */
export interface FaceArrays {
  /** By face; those along x come first. */
  depthAlongX: Float64Array;
  /** By cell: the number of its south face, and that face's depth. The north face is that of the cell above. */
  south: Int32Array;
  southDepth: Float64Array;
}

export function faceArrays({ grid, runs, lowFace, faceDepth, depth }: Mesh, workspace: Workspace): FaceArrays {
  const south = workspace.integers(depth.length);
  const southDepth = workspace.doubles(depth.length + grid.columns);
  south.set(lowFace[1]);
  for (const { first, stride, length, firstFace } of runs[1]) {
    for (let i = 0; i <= length; i++) southDepth[first + i * stride] = faceDepth[firstFace + i];
  }
  return { depthAlongX: workspace.copy(faceDepth.subarray(0, runs[1][0].firstFace)), south, southDepth };
}
