import { editor } from '../../state/editor.svelte.ts';
import { formatLength } from '../../../shared/units/format.ts';
import { toScreen } from '../../views/camera.ts';
import { uncrowded } from '../../views/labels.ts';
import type { Scene } from '../../views/scene.ts';
import { COLOUR_BAR, drawColourBar } from '../colour-bar.ts';
import { font, LIGHT, prepared } from '../look.ts';
import { exportPicture, PICTURE_RATIO } from '../picture.ts';
import { addArrow, ARROW_LENGTH } from './arrows.ts';
import type { MapModel } from './map-model.svelte.ts';
import type { Context } from './water.ts';
import type { Camera } from '../../views/camera.ts';

const KEY_HEIGHT = 36;

function markPlaces(context: Context, camera: Camera, { markers }: Scene): void {
  const labels = markers
    .filter(({ kind }) => kind === 'stations' || kind === 'releases')
    .map(({ name, point }) => ({ text: name, at: toScreen(camera, point) }));
  Object.assign(context, { font: font(11, 500), textAlign: 'center', textBaseline: 'bottom' });
  Object.assign(context, { lineWidth: 3, lineJoin: 'round', strokeStyle: LIGHT.surface, fillStyle: LIGHT.text });
  for (const { text, at } of uncrowded(labels)) {
    context.beginPath();
    context.arc(...at, 2.5, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    context.strokeText(text, at[0], at[1] - 7);
    context.fillText(text, at[0], at[1] - 7);
  }
}

/** The map as it is framed on screen, with its stations and releases, over its legend. */
export async function exportMap(map: MapModel, scene: Scene, runName: string): Promise<void> {
  const { view, colouring, arrow, caption } = map;
  if (!view || !colouring) return;
  const { camera, size } = view;
  const drawing = document.createElement('canvas');
  const layer = prepared(drawing, size, PICTURE_RATIO);
  map.paint(layer, camera, size);
  markPlaces(layer, camera, scene);
  const page = { width: size.width, height: size.height + KEY_HEIGHT };
  await exportPicture(caption, `${runName}: ${caption}`, page, (context) => {
    context.drawImage(drawing, 0, 0, size.width, size.height);
    context.translate(0, page.height - COLOUR_BAR.height);
    drawColourBar(context, colouring.range, LIGHT);
    Object.assign(context, { font: font(), fillStyle: LIGHT.muted, strokeStyle: LIGHT.muted, textBaseline: 'middle' });
    if (arrow) {
      addArrow(context, COLOUR_BAR.width + 30, 5, ARROW_LENGTH, 0);
      context.stroke();
      context.fillText(`${arrow.speed} ${arrow.unit}`, COLOUR_BAR.width + 30 + ARROW_LENGTH, 5);
    }
    const across = formatLength(size.width / camera.scale, editor.units);
    context.textAlign = 'right';
    context.fillText(scene.toScale ? `The map is ${across} across` : 'Schematic, not to scale', size.width, 5);
  });
}
