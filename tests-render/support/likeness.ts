const TOLERANCE = 32;

/** A reader softens the edge of a clip for each layer, so lower layers show along it. A stage's masks are hard. */
export const mostStray = (scene = '') => (scene === 'masks' ? 0.005 : 0.002);

/** Whether a channel lies outside what the other picture has within one pixel of that place. */
function strays({ width, height, data }, other, at: number) {
  const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
  const around = [-1, 0, 1].flatMap((dy) =>
    [-1, 0, 1]
      .filter((dx) => x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height)
      .map((dx) => other.data[at + (dy * width + dx) * 4]),
  );
  return data[at] < Math.min(...around) - TOLERANCE || data[at] > Math.max(...around) + TOLERANCE;
}

/** The share of pixels in which two pictures differ, given that two renderers may put an edge a pixel apart. */
export function strayShare(a, b) {
  if (a.width !== b.width || a.height !== b.height) return 1;
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    for (let channel = at; channel < at + 3; channel++) {
      if (Math.abs(a.data[channel] - b.data[channel]) <= TOLERANCE) continue;
      if (!strays(a, b, channel) && !strays(b, a, channel)) continue;
      count++;
      break;
    }
  }
  return count / (a.width * a.height);
}
