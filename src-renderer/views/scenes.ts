import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, type Path } from '../../shared/scenario/path.ts';
import { basinScene } from './basin/scene.ts';
import { radialScene } from './radial/scene.ts';
import { riverScene } from './river/scene.ts';
import type { Scene } from './scene.ts';

export function sceneOf(document: Loose, body: Path): Scene {
  const model = getIn(document, [...body, 'model']);
  return (model === 'basin' ? basinScene : model === 'radial' ? radialScene : riverScene)(document, body);
}
