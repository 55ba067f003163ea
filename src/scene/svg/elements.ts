// Walks the elements that are drawn, through `use`, clip paths and masks, and gives what they draw.

import type { XmlElement } from '@rgrove/parse-xml';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../geometry/extent.ts';
import { isInvertible } from '../geometry/matrices.ts';
import { markersOn } from './markers.ts';
import { childrenOf, hrefOf, nameOf } from './markup.ts';
import { boxOf, type SvgGroup, type SvgItem, type SvgMask, type SvgShape, toBox } from './model.ts';
import { isFigure, outlineOf } from './outlines.ts';
import { paintOf, penOf } from './paints.ts';
import { pictureOf } from './pictures.ts';
import { lengthIn, type Scope } from './scope.ts';
import { textOf } from './text.ts';
import { fitted, lengthOf, opacityOf, referenceOf, transformOf, viewBoxOf } from './values.ts';

/** These draw nothing where they stand. Nor do those of other namespaces, which editors leave behind. */
const UNDRAWN = /:|^(defs|style|title|desc|metadata|symbol|clipPath|mask|marker|pattern|filter|view|\w+Gradient)$/;
const ORIGINS: Readonly<Record<string, string>> = {
  left: '0%',
  top: '0%',
  center: '50%',
  right: '100%',
  bottom: '100%',
};

const groupOf = (children: readonly (SvgItem | null)[]): SvgGroup => ({
  kind: 'group',
  children: children.filter((child) => child !== null),
});

const contentOf = (element: XmlElement, scope: Scope): SvgGroup =>
  groupOf(childrenOf(element).map((child) => itemOf(child, scope)));

function figureOf(element: XmlElement, scope: Scope): SvgItem {
  const { style, file } = scope;
  const path = outlineOf(nameOf(element), element, scope);
  const windingOf = (rule = '') => (rule.toLowerCase() === 'evenodd' ? 'evenOdd' : 'nonZero');
  if (scope.isClip) {
    const paint = { kind: 'solid', color: 0, alpha: 1 } as const;
    return { kind: 'shape', path, passes: [{ paint, winding: windingOf(style['clip-rule']) }] };
  }
  const box = () => boxOf({ kind: 'shape', path, passes: [] });
  const [fill, stroke] = [paintOf('fill', box, scope), paintOf('stroke', box, scope)];
  const pen = stroke && penOf(scope);
  if (pen?.dash && element.attributes.pathLength) file.leaveOut('the scaling of dashes by pathLength');
  const passes: SvgShape['passes'][number][] = [];
  if (fill) passes.push({ paint: fill, winding: windingOf(style['fill-rule']) });
  if (stroke && pen) passes.push({ paint: stroke, pen });
  if (/^(markers\s+)?stroke/.test(style['paint-order'] ?? '')) passes.reverse();
  const markers = /^(path|line|poly)/.test(nameOf(element)) ? markersOn(path, scope, viewportOf) : [];
  return groupOf([{ kind: 'shape', path, passes }, ...markers]);
}

/** The content of an `svg`, a `symbol` or a `marker`, fitted into an area and cropped to it. */
export function viewportOf(element: XmlElement, area: Rectangle, scope: Scope): SvgGroup {
  const box = viewBoxOf(element.attributes.viewBox) ?? new Rectangle(0, 0, area.width, area.height);
  if (area.isEmpty()) return groupOf([]);
  const content = contentOf(element, { ...scope, width: box.width, height: box.height });
  const matrix = fitted(box, area, element.attributes.preserveAspectRatio);
  return {
    ...groupOf([{ ...content, matrix }]),
    crop: /visible|auto/.test(scope.style.overflow ?? '') ? undefined : area,
  };
}

/** A `use` may give it another size. */
function nestedViewportOf(element: XmlElement, scope: Scope, user?: XmlElement): SvgGroup {
  const sideOf = (name: string, axis: 'x' | 'y') =>
    lengthIn(scope, user?.attributes[name] ?? element.attributes[name] ?? '100%', axis);
  const { x, y } = element.attributes;
  const area = new Rectangle(
    lengthIn(scope, x, 'x'),
    lengthIn(scope, y, 'y'),
    sideOf('width', 'x'),
    sideOf('height', 'y'),
  );
  return viewportOf(element, area, scope);
}

function usedBy(use: XmlElement, scope: Scope): SvgItem | null {
  const href = hrefOf(use);
  const used = href.startsWith('#') ? scope.file.find(href.slice(1)) : undefined;
  if (!used) scope.file.leaveOut(`${href.slice(0, 80) || 'a <use>'}, which is not in the file`);
  return used ? itemOf(used, scope, use) : null;
}

function drawnBy(element: XmlElement, scope: Scope, user?: XmlElement): SvgItem | null {
  const name = nameOf(element);
  const isHidden = /hidden|collapse/.test(scope.style.visibility ?? '');
  if (isFigure(name)) return isHidden ? null : figureOf(element, scope);
  if (name === 'image') return isHidden ? null : pictureOf(element, scope);
  if (name === 'text') return textOf(element, scope);
  if (name === 'use') return usedBy(element, scope);
  if (name === 'g' || name === 'a') return contentOf(element, scope);
  if (name === 'svg' || name === 'symbol') return nestedViewportOf(element, scope, user);
  if (name === 'switch') {
    const passes = ({ attributes: { requiredExtensions, systemLanguage = 'en' } }: XmlElement) =>
      !requiredExtensions && /\ben\b/.test(systemLanguage);
    const chosen = childrenOf(element).find((child) => passes(child) && nameOf(child) !== 'foreignObject');
    return chosen ? itemOf(chosen, scope) : null;
  }
  scope.file.leaveOut(`<${name}>`);
  return null;
}

/** What a `clip-path` or a `mask` names, in the coordinates of the item that it applies to. */
function maskOf(property: 'clip-path' | 'mask', item: SvgItem, outer: Scope): SvgMask | null {
  const { file } = outer;
  const value = outer.style[property];
  const element = file.find(referenceOf(value)?.id ?? '');
  if (value && value !== 'none' && !referenceOf(value)) file.leaveOut(`the ${property} ${value.slice(0, 80)}`);
  if (!element || nameOf(element) !== (property === 'mask' ? 'mask' : 'clipPath')) return null;
  const { attributes } = element;
  const scope = { ...outer, style: file.cascade.styleInPlace(element), isClip: property !== 'mask' };
  return file.within(element, () => {
    const isInBox = (attributes.clipPathUnits ?? attributes.maskContentUnits) === 'objectBoundingBox';
    const content = { ...contentOf(element, scope), matrix: isInBox ? toBox(boxOf(item)) : undefined };
    if (scope.isClip) {
      const placed = { ...groupOf([content]), matrix: transformOf(scope.style.transform) };
      const further = maskOf('clip-path', item, scope);
      return { content: further ? { ...groupOf([placed]), masks: [further] } : placed, mode: 'alpha' };
    }
    const mode = scope.style['mask-type'] === 'alpha' ? 'alpha' : 'luminance';
    return { content: { ...groupOf([content]), crop: regionOfMask(element, item, scope) }, mode };
  });
}

function regionOfMask({ attributes }: XmlElement, item: SvgItem, scope: Scope): Rectangle {
  const isInBox = attributes.maskUnits !== 'userSpaceOnUse';
  const space = isInBox ? { ...scope, width: 1, height: 1 } : scope;
  const { x = '-10%', y = '-10%', width = '120%', height = '120%' } = attributes;
  const region = new Rectangle(...[x, y, width, height].map((text, i) => lengthIn(space, text, i % 2 ? 'y' : 'x')));
  return isInBox ? transformRectangle(region, toBox(boxOf(item))) : region;
}

function matrixOf(item: SvgItem, { style, width, height }: Scope): Matrix | undefined {
  const matrix = transformOf(style.transform);
  if (!matrix || !style['transform-origin']) return matrix;
  const box = style['transform-box'] === 'fill-box' ? boxOf(item) : new Rectangle(0, 0, width, height);
  const [across, down = 'center'] = style['transform-origin'].split(/\s+/);
  const x = box.x + (lengthOf(String(ORIGINS[across] ?? across), box.width) ?? 0);
  const y = box.y + (lengthOf(String(ORIGINS[down] ?? down), box.height) ?? 0);
  return new Matrix().translate(-x, -y).concat(matrix).translate(x, y);
}

/** Adds the transform, opacity, blending and masks that a style asks for. */
export function styled(item: SvgItem, scope: Scope, shift?: Matrix): SvgGroup | null {
  const { style, file, isClip } = scope;
  const own = matrixOf(item, scope);
  const matrix = shift && own ? shift.concat(own) : (shift ?? own);
  if (matrix && !isInvertible(matrix)) return null;
  if (style.filter && style.filter !== 'none') file.leaveOut('<filter>');
  const masks = [maskOf('clip-path', item, scope), isClip ? null : maskOf('mask', item, scope)];
  const blendMode = style['mix-blend-mode']?.toLowerCase();
  const look = isClip
    ? {}
    : { opacity: opacityOf(style.opacity), blendMode: blendMode === 'normal' ? undefined : blendMode };
  return { ...groupOf([item]), ...look, matrix, masks: masks.filter((mask) => mask !== null) };
}

/** Null if the element draws nothing. `user` is the `use` that refers to it. */
function itemOf(element: XmlElement, outer: Scope, user?: XmlElement): SvgItem | null {
  const { file } = outer;
  const name = nameOf(element);
  if (UNDRAWN.test(name) && !(user && name === 'symbol')) return null;
  const scope = { ...outer, style: file.cascade.styleOf(element, outer.style) };
  if (scope.style.display === 'none') return null;
  return file.within(element, () => {
    for (const child of childrenOf(element))
      if (/^(animate|set$)/.test(nameOf(child))) file.leaveOut(`<${nameOf(child)}>`);
    const item = drawnBy(element, scope, user);
    const { x, y } = element.attributes;
    const shift = name === 'use' ? new Matrix(1, 0, 0, 1, lengthIn(scope, x, 'x'), lengthIn(scope, y, 'y')) : undefined;
    return item && styled(item, scope, shift);
  });
}
