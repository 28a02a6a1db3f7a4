import { WHITE, type Drawing, type Label, type Point, type Shape } from '../figures/drawing.ts';
import type { Pages } from './pages.ts';

const ANCHORS = { start: 0, middle: 0.5, end: 1 };

function drawLabel({ document, type }: Pages, label: Label): void {
  const [x, y] = [label.at[0] - ANCHORS[label.anchor] * type.width(label.text, label), label.at[1]];
  if (label.halo) {
    document.save().strokeColor(WHITE).lineWidth(2.2);
    type.draw(label.text, x, y, label, true);
    document.restore();
  }
  type.draw(label.text, x, y, label);
}

function drawShape(pages: Pages, shape: Shape): void {
  const { document } = pages;
  const trace = (points: readonly Point[]): void =>
    points.forEach(([x, y], index) =>
      document[index === 0 ? 'moveTo' : 'lineTo'](Number(x.toFixed(2)), Number(y.toFixed(2))),
    );
  if (shape.type === 'text') return drawLabel(pages, shape);
  if (shape.type === 'image') document.image(shape.png, shape.x, shape.y, { width: shape.width, height: shape.height });
  else if (shape.type === 'line') {
    if (shape.dash) document.lineCap('butt').dash(shape.dash[0], { space: shape.dash[1] });
    trace(shape.points);
    document.lineWidth(shape.width).stroke(shape.colour);
    if (shape.dash) document.lineCap('round').undash();
  } else {
    if (shape.type === 'circle') document.circle(...shape.at, shape.radius);
    else document.polygon(...shape.points.map((point) => [...point]));
    if (shape.stroke) document.lineWidth(0.8).fillAndStroke(shape.fill, shape.stroke);
    else document.fill(shape.fill);
  }
}

/** As wide as the text if that is no taller than `room`, from the place that the page has reached. */
export function drawFigure(pages: Pages, { width, height, shapes }: Drawing, room: number): void {
  const scale = Math.min(pages.width / width, room / height);
  pages.document.save().translate(pages.left, pages.y).scale(scale).lineCap('round').lineJoin('round');
  for (const shape of shapes) drawShape(pages, shape);
  pages.document.restore();
  pages.y += scale * height;
}
