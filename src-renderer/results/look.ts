/** The colours and type of what is drawn on a canvas. Exported pictures are always light, for paper. */
export interface Look {
  surface: string;
  text: string;
  muted: string;
  rule: string;

  /** After Okabe and Ito (2008), for any colour vision. */
  curves: string[];
}

export const LIGHT: Look = {
  surface: '#ffffff',
  text: '#17202c',
  muted: '#586474',
  rule: '#e0e5ec',

  curves: ['#0072b2', '#d55e00', '#009e73', '#b8569a', '#d99000', '#3fa7dc', '#4b5563'],
};

const DARK: Look = {
  surface: '#181d25',
  text: '#e5eaf1',
  muted: '#9ba8b9',
  rule: '#2a323e',

  curves: ['#56b4e9', '#f5853f', '#2fcf9f', '#e08fc0', '#f0d442', '#8f9bff', '#c3cbd6'],
};

export const lookOf = (dark: boolean): Look => (dark ? DARK : LIGHT);

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";

export const font = (pixels = 11, weight = 400): string => `${weight} ${pixels}px ${FONT_FAMILY}`;

/** Sizes a canvas for `ratio` device pixels to each unit, and gives its cleared context. */
export function prepared(
  canvas: HTMLCanvasElement,
  { width, height }: { width: number; height: number },
  ratio = devicePixelRatio,
): CanvasRenderingContext2D {
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const context = canvas.getContext('2d')!;
  context.scale(ratio, ratio);
  return context;
}
