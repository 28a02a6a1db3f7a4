import { escaped } from '../markup.ts';
import type { Drawing, Point, Shape } from './drawing.ts';

const short = (value: number): number => Number(value.toFixed(2));
const pointList = (points: readonly Point[]): string => points.map((point) => point.map(short).join(',')).join(' ');
const paint = ({ fill, stroke }: { fill: string; stroke?: string }): string =>
  `fill="${fill}"${stroke ? ` stroke="${stroke}" stroke-width="0.8"` : ''}`;

function element(shape: Shape): string {
  switch (shape.type) {
    case 'line': {
      const dash = shape.dash ? ` stroke-dasharray="${shape.dash.join(' ')}" stroke-linecap="butt"` : '';
      return `<polyline points="${pointList(shape.points)}" fill="none" stroke="${shape.colour}" stroke-width="${shape.width}"${dash}/>`;
    }
    case 'polygon':
      return `<polygon points="${pointList(shape.points)}" ${paint(shape)}/>`;
    case 'circle':
      return `<circle cx="${short(shape.at[0])}" cy="${short(shape.at[1])}" r="${short(shape.radius)}" ${paint(shape)}/>`;
    case 'image': {
      const box = (['x', 'y', 'width', 'height'] as const).map((key) => `${key}="${short(shape[key])}"`).join(' ');
      return `<image ${box} preserveAspectRatio="none" href="data:image/png;base64,${shape.png.toString('base64')}"/>`;
    }
    case 'text': {
      const { at, size, colour, anchor, bold, halo, text } = shape;
      const extras = `${bold ? ' font-weight="600"' : ''}${halo ? ' stroke="#fff" stroke-width="2.2" paint-order="stroke"' : ''}`;
      return `<text x="${short(at[0])}" y="${short(at[1])}" font-size="${size}" fill="${colour}" text-anchor="${anchor}"${extras}>${escaped(text)}</text>`;
    }
  }
}

export function svg({ width, height, shapes }: Drawing, description: string): string {
  const style = 'stroke-linecap="round" stroke-linejoin="round"';
  return `<svg viewBox="0 0 ${width} ${short(height)}" role="img" aria-label="${escaped(description)}" ${style}>${shapes.map(element).join('')}</svg>`;
}
