import { exportFile } from '../state/files.ts';
import type { Size } from '../views/camera.ts';
import { font, LIGHT, prepared } from './look.ts';

export const PICTURE_RATIO = 2;
const MARGIN = 16;
const HEADING = 28;

/** Exports a drawing of the given size as a PNG, on white and under a heading. */
export async function exportPicture(
  name: string,
  heading: string,
  { width, height }: Size,
  draw: (context: CanvasRenderingContext2D) => void,
): Promise<void> {
  const canvas = document.createElement('canvas');
  const page = { width: width + 2 * MARGIN, height: height + HEADING + 2 * MARGIN };
  const context = prepared(canvas, page, PICTURE_RATIO);
  context.fillStyle = LIGHT.surface;
  context.fillRect(0, 0, page.width, page.height);
  Object.assign(context, { fillStyle: LIGHT.text, font: font(14, 600), textBaseline: 'top' });
  context.fillText(heading, MARGIN, MARGIN, width);
  context.translate(MARGIN, MARGIN + HEADING);
  draw(context);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (blob) await exportFile(name, 'png', new Uint8Array(await blob.arrayBuffer()));
}
