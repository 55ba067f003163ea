import { Quad } from '../../meshes/quad.ts';
import { CELLS, LINES, type TextLayout } from '../layout/text-layout.ts';

/** A new quad for each picture on a range of lines. */
export function picturesOf({ [CELLS]: cells, [LINES]: lines }: TextLayout, firstLine: number, endLine: number): Quad[] {
  const quads: Quad[] = [];
  for (const { firstCell, endCell, baseline } of lines.slice(firstLine, endLine)) {
    for (let cell = firstCell; cell < endCell; cell++) {
      const picture = cells.pictureAt(cell);
      if (!picture?.texture || !(picture.width > 0 && picture.height > 0)) continue;
      const { texture, width, height, advance } = picture;
      const quad = new Quad(texture.frameWidth, texture.frameHeight);
      quad.texture = texture;
      quad.x = cells.lefts[cell] + (advance - width) / 2;
      quad.y = baseline - cells.styleAt(cell).pictureAscent;
      quad.scaleX = width / texture.frameWidth;
      quad.scaleY = height / texture.frameHeight;
      quads.push(quad);
    }
  }
  return quads;
}
