// Skia as an independent rasteriser: the browser's own canvas, or its build for Node.
const ZOOM = 8;
const inNode = '@napi-rs/canvas';
const createCanvas =
  typeof OffscreenCanvas === 'function'
    ? (width, height) => new OffscreenCanvas(width, height)
    : (await import(/* @vite-ignore */ inNode)).createCanvas;

/** The share of each pixel that `draw` paints, from 0 to 1. It is drawn enlarged, since Skia's own edges are coarse. */
export function coverageBySkia(size: number, draw: (context: CanvasRenderingContext2D) => void): Float64Array {
  const context = createCanvas(size * ZOOM, size * ZOOM).getContext('2d', { willReadFrequently: true });
  context.scale(ZOOM, ZOOM);
  draw(context);
  const { data } = context.getImageData(0, 0, size * ZOOM, size * ZOOM);
  const coverage = new Float64Array(size * size);
  for (let i = 0; i < data.length / 4; i++) {
    const [x, y] = [i % (size * ZOOM), Math.floor(i / (size * ZOOM))];
    coverage[Math.floor(y / ZOOM) * size + Math.floor(x / ZOOM)] += data[i * 4 + 3] / 255 / ZOOM ** 2;
  }
  return coverage;
}
