// Makes display objects of what an SVG draws. Only the leaves have matrices: a mask's output lands on whole pixels from
// its object's origin, so every container keeps that of the whole picture, and nothing shifts against the rest.
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Shape } from '../display/shape.ts';
import { Sprite } from '../display/sprite.ts';
import { AlphaMaskFilter } from '../filters/alpha-mask-filter.ts';
import { Extent, grown, transformRectangle } from '../geometry/extent.ts';
import { isAxisAligned } from '../geometry/matrices.ts';
import { BlendMode } from '../gpu/blend-mode.ts';
import type { Drawing } from '../graphics/drawing.ts';
import { DRAWING } from '../graphics/graphics.ts';
import { TextField } from '../text/text-field.ts';
import { type DisplayObject, SOLID_RECTANGLE } from '../tree/display-object.ts';
import type { SvgGroup, SvgItem, SvgShape, SvgText } from './model.ts';
import { rectangleOf } from './outlines.ts';

function trace(drawing: Drawing, path: SvgShape['path']): void {
  for (const { x, y, segments } of path) {
    drawing.moveTo(x, y);
    for (const segment of segments) drawing.add(segment);
  }
}

function shapeOf({ path, passes }: SvgShape, matrix: Readonly<Matrix>): Shape {
  const shape = new Shape();
  const drawing = shape.graphics[DRAWING];
  shape.transformationMatrix = matrix;
  // One at a time, since Flash would stroke the edge that closes a fill.
  for (const pass of passes) {
    if (pass.pen) drawing.setLine(pass);
    else {
      drawing.setFill(pass.paint);
      drawing.setWinding(pass.winding);
    }
    trace(drawing, path);
    drawing.setFill(null);
    drawing.setLine(null);
  }
  return shape;
}

function fieldsOf({ runs }: SvgText, matrix: Readonly<Matrix>): TextField[] {
  const lines: { field: TextField; x: number; y: number; end: number; anchor: number }[][] = [];
  let [x, y] = [0, 0];
  for (const run of runs) {
    const field = new TextField(0, 0, run.text.replace(/ $/, '\u00a0'), run.format);
    Object.assign(field, { wordWrap: false, autoSize: 'bothDirections', pixelSnapping: false, alpha: run.alpha });
    const [line] = field.layout.lines;
    [x, y] = [(run.x ?? x) + run.dx, (run.y ?? y) + run.dy];
    if (run.x !== undefined) lines.push([]);
    const top = y + run.drop * run.format.size - line.baseline;
    lines[lines.length - 1].push({ field, x: x - line.x, y: top, end: x + line.width, anchor: run.anchor });
    x += line.width;
  }
  return lines.flatMap((line) => {
    const shift = (line[line.length - 1].end - line[0].x) * line[0].anchor;
    for (const part of line)
      part.field.transformationMatrix = new Matrix(1, 0, 0, 1, part.x - shift, part.y).concat(matrix);
    return line.map(({ field }) => field);
  });
}

function spriteOf(objects: readonly DisplayObject[]): Sprite {
  const sprite = new Sprite();
  for (const object of objects) sprite.addChild(object);
  return sprite;
}

/** The area that a clip shows, if it is one upright rectangle. That costs only a scissor, and stays a clip on paper. */
function uprightAreaOf(clip: readonly DisplayObject[], out: Rectangle): Rectangle | null {
  const [only] = clip;
  const isUpright = clip.length === 1 && only instanceof Shape && isAxisAligned(only.transformationMatrix);
  return isUpright && only[SOLID_RECTANGLE](out) ? transformRectangle(out, only.transformationMatrix) : null;
}

function clipped(objects: DisplayObject[], clip: DisplayObject[]): DisplayObject[] {
  const bounds = objects.reduce((extent, object) => extent.addRectangle(object.bounds), new Extent()).toRectangle();
  const area = uprightAreaOf(clip, bounds.clone());
  if (area && grown(area, (area.width + area.height) * 1e-4).containsRect(bounds)) return objects;
  const sprite = spriteOf(objects);
  if (area) Object.assign(sprite, { scrollRect: area, x: area.x, y: area.y });
  else sprite.filter = new AlphaMaskFilter(spriteOf(clip));
  return [sprite];
}

/** Whether no two parts of an item can overlap, so that it fades alike with and without a layer. */
function isSingle(item: SvgItem): boolean {
  if (item.kind === 'group') return item.children.length === 1 && isSingle(item.children[0]);
  return item.kind === 'text' || item.passes.length === 1;
}

/** Whether it hides all or nothing, where it is a mask. */
function isOpaque(item: SvgItem): boolean {
  if (item.kind === 'group') return (item.opacity ?? 1) === 1 && item.children.every(isOpaque);
  return item.kind === 'shape' && item.passes.every(({ paint }) => paint.kind === 'solid' && paint.alpha === 1);
}

function membersOf(group: SvgGroup, outer: Readonly<Matrix>): DisplayObject[] {
  const { crop, masks = [], opacity = 1 } = group;
  const matrix = group.matrix?.clone().concat(outer) ?? outer;
  let objects = group.children.flatMap((child) => objectsOf(child, matrix));
  if (objects.length === 0 || opacity === 0) return [];
  if (crop) {
    const path = rectangleOf(crop.x, crop.y, crop.width, crop.height);
    const paint = { kind: 'solid', color: 0, alpha: 1 } as const;
    objects = clipped(objects, [shapeOf({ kind: 'shape', path, passes: [{ paint, winding: 'nonZero' }] }, matrix)]);
  }
  for (const { content, mode } of masks) {
    const mask = objectsOf(content, matrix);
    if (mask.length === 0) return [];
    if (mode === 'alpha' && isOpaque(content)) objects = clipped(objects, mask);
    else objects = [Object.assign(spriteOf(objects), { filter: new AlphaMaskFilter(spriteOf(mask), false, mode) })];
  }
  const blendMode = group.blendMode && BlendMode.isRegistered(group.blendMode) ? group.blendMode : null;
  if (opacity === 1 && !blendMode) return objects;
  // Without a layer, the parts would each be faded by themselves.
  return [
    Object.assign(spriteOf(objects), { alpha: opacity, blendMode: blendMode ?? (isSingle(group) ? 'auto' : 'layer') }),
  ];
}

export function objectsOf(item: SvgItem, matrix: Readonly<Matrix>): DisplayObject[] {
  if (item.kind === 'group') return membersOf(item, matrix);
  if (item.kind === 'text') return fieldsOf(item, matrix);
  return item.path.length > 0 && item.passes.length > 0 ? [shapeOf(item, matrix)] : [];
}
