/** A list of lines for the triangles that start at index `first` and every third one on. That at i starts at 2i. */
export function edgesOf(corners: Uint16Array, first: number): Uint16Array {
  const lines = new Uint16Array(corners.length * 2);
  for (let i = first; i + 3 <= corners.length; i += 3) {
    for (let end = 0; end < 6; end++) lines[i * 2 + end] = corners[i + (((end + 1) >> 1) % 3)];
  }
  return lines;
}
