import { Rectangle } from '../../../foundation/geom/rectangle.ts';
import { grown } from '../../geometry/extent.ts';
import { IndexData } from '../../geometry/index-data.ts';
import { MAX_VERTICES, VertexData } from '../../geometry/vertex-data.ts';
import { Mesh } from '../../meshes/mesh.ts';
import { GEOMETRY } from '../../meshes/mesh-geometry.ts';
import type { CellStyle } from '../layout/cell-style.ts';
import { CELLS, LINES, type TextLayout } from '../layout/text-layout.ts';
import type { TextField } from '../text-field.ts';
import { TEXT_SOURCE } from './text-source.ts';

/** In ems. */
const UNDERLINE_OFFSET = 0.1;
const UNDERLINE_THICKNESS = 0.06;

/** Each is drawn for the whole text before the next, so that an outline never covers the letter before it. */
export const TEXT_LAYERS = ['shadow', 'outline', 'fill'] as const;
export type TextLayer = (typeof TEXT_LAYERS)[number];

/** What a style has to draw in the layer of shadows or in that of outlines. */
export function effectIn(layer: TextLayer, { outline, shadow }: Pick<CellStyle, 'outline' | 'shadow'>) {
  return layer === 'shadow' ? shadow : outline?.width ? outline : null;
}

export interface Decoration {
  readonly area: Rectangle;
  readonly color: number;
  readonly alpha?: number;
  /** Where others may touch it. Those edges go to the nearest pixel, though that makes its size vary. */
  readonly touches?: 'sideways' | 'allRound';
}

/** A line of some thickness just inside a rectangle. */
export function frameOf(
  { x, y, width, height, right, bottom }: Readonly<Rectangle>,
  thickness: number,
  color: number,
): Decoration[] {
  return [
    [x, y, width, thickness],
    [x, bottom - thickness, width, thickness],
    [x, y, thickness, height],
    [right - thickness, y, thickness, height],
  ].map((sides) => ({ area: new Rectangle(...sides), color }));
}

/** The background and the border of a field. */
export function backdropOf(field: TextField): Decoration[] {
  const box = field[TEXT_SOURCE].box();
  const background = field.background ? [{ area: box, color: field.backgroundColor }] : [];
  return field.border ? [...background, ...frameOf(box, 1, field.borderColor)] : background;
}

function underlineIn(layer: TextLayer, line: Rectangle, { format, outline, shadow }: CellStyle): Decoration | null {
  const touches = 'sideways';
  if (layer === 'fill') return { area: line, color: format.color, touches };
  const area = grown(line, outline?.width ?? 0);
  if (layer === 'outline') return outline?.width ? { area, color: outline.color, touches } : null;
  if (shadow) area.offset(shadow.offsetX, shadow.offsetY);
  return shadow && { area, color: shadow.color, alpha: shadow.alpha, touches };
}

/** What the underlines of a range of lines add to one layer. They lie beneath that layer's glyphs. */
export function underlinesOf(layout: TextLayout, layer: TextLayer, firstLine: number, endLine: number): Decoration[] {
  const cells = layout[CELLS];
  const underlines: Decoration[] = [];
  for (const { firstCell, endCell, baseline } of layout[LINES].slice(firstLine, endLine)) {
    const end = cells.trimmedEnd(firstCell, endCell);
    for (let from = firstCell, to = from; from < end; from = to) {
      const style = cells.styleAt(from);
      while (to < end && cells.styleAt(to) === style) to++;
      if (!style.format.underline || cells.pictureAt(from)) continue;
      const [y, thickness] = [baseline + UNDERLINE_OFFSET * style.size, UNDERLINE_THICKNESS * style.size];
      for (const [left, right] of cells.stretches(from, to)) {
        const underline = right > left && underlineIn(layer, new Rectangle(left, y, right - left, thickness), style);
        if (underline) underlines.push(underline);
      }
    }
  }
  return underlines;
}

/** Rectangles on whole pixels, none thinner than one. */
export function meshesOf(decorations: readonly Decoration[], pixelScale: number): Mesh[] {
  const meshes: Mesh[] = [];
  const snap = (length: number, least = -Infinity) => Math.max(Math.round(length * pixelScale), least) / pixelScale;
  for (const { area, color, alpha = 1, touches } of decorations) {
    if (area.isEmpty()) continue;
    if ((meshes.at(-1)?.numVertices ?? Infinity) + 4 > MAX_VERTICES)
      meshes.push(new Mesh(new VertexData(), new IndexData()));
    const { vertices, indices } = meshes[meshes.length - 1][GEOMETRY];
    const at = vertices.numVertices;
    const [x, y] = [snap(area.x), snap(area.y)];
    const width = snap(touches ? area.right - x : area.width, 1);
    const height = snap(touches === 'allRound' ? area.bottom - y : area.height, 1);
    for (let corner = 0; corner < 4; corner++) {
      vertices.setPoint(at + corner, 'position', x + (corner & 1) * width, y + (corner >> 1) * height);
    }
    vertices.colorize('color', color, alpha, at, 4);
    indices.addQuad(at, at + 1, at + 2, at + 3);
  }
  return meshes;
}
