import { Matrix } from '../../foundation/geom/matrix.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Extent, transformRectangle } from '../../scene/geometry/extent.ts';
import { INDICES } from '../../scene/geometry/index-data.ts';
import { isInvertible } from '../../scene/geometry/matrices.ts';
import type { Mesh } from '../../scene/meshes/mesh.ts';
import { GEOMETRY } from '../../scene/meshes/mesh-geometry.ts';
import { MeshStyle } from '../../scene/meshes/mesh-style.ts';
import type { Texture } from '../../scene/textures/texture.ts';
import { STORAGE } from '../../scene/textures/texture-storage.ts';
import type { Content } from '../pdf/content.ts';
import { numbers, PdfObject } from '../pdf/objects.ts';
import { clipTo, pathOperators, type Region, subpathOf } from './paths.ts';
import type { DrawVectors, Placement } from './placement.ts';
import { paintTexture, type TexturePaint, wholePixels } from './texture-paint.ts';

/** In pixels of the texture: how far a corner may be from where its neighbours' mapping puts it. */
const MAPPING_SLACK = 0.01;

interface Corner {
  readonly position: Point;
  /** In the pixels of the root texture. */
  readonly texel: Point;
  readonly color: number;
  readonly alpha: number;
}

/** Triangles that are painted as one, which leaves no seams between them. */
export interface Facet {
  /** Three for each triangle, always clockwise. */
  readonly corners: Corner[];
  readonly color: number | null;
  readonly alpha: number | null;
  /** From the mesh's coordinates to the texture's pixels. */
  readonly mapping: Matrix;
}

function basisOf([a, b, c]: readonly Point[]): Matrix {
  return new Matrix(b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y);
}

function facetOf(corners: Corner[]): Facet | null {
  const basis = basisOf(corners.map(({ position }) => position));
  if (!isInvertible(basis)) return null;
  const isClockwise = basis.a * basis.d > basis.b * basis.c;
  const mapping = basis.invert().concat(basisOf(corners.map(({ texel }) => texel)));
  const shared = (key: 'color' | 'alpha') =>
    corners.every((one) => one[key] === corners[0][key]) ? corners[0][key] : null;
  return {
    corners: isClockwise ? corners : corners.toReversed(),
    color: shared('color'),
    alpha: shared('alpha'),
    mapping,
  };
}

/** Only neighbours join, since triangles that overlap must each blend with what lies beneath. */
function continues(facet: Facet, next: Facet): boolean {
  const last = facet.corners.slice(-3);
  const sharesEdge = next.corners.filter((corner) => last.includes(corner)).length === 2;
  const fits = ({ position, texel }: Corner) =>
    Point.distance(facet.mapping.transformPoint(position), texel) < MAPPING_SLACK;
  return sharesEdge && facet.color === next.color && facet.alpha === next.alpha && next.corners.every(fits);
}

export function facetsOf({ [GEOMETRY]: geometry, texture }: Mesh): Facet[] {
  const { vertices, indices } = geometry;
  const hasColors = vertices.hasAttribute('color');
  const corners = Array.from({ length: vertices.numVertices }, (_, id): Corner => {
    const texel = new Point();
    if (texture) vertices.getPoint(id, 'texCoords', texel);
    return {
      position: vertices.getPoint(id, 'position'),
      texel: texel.setTo(texel.x * (texture?.[STORAGE].width ?? 0), texel.y * (texture?.[STORAGE].height ?? 0)),
      color: hasColors ? vertices.getColor(id) : 0xffffff,
      alpha: hasColors ? vertices.getAlpha(id) : 1,
    };
  });
  const facets: Facet[] = [];
  for (let at = 0; at + 2 < indices.numIndices; at += 3) {
    const triangle = [0, 1, 2].map((corner) => corners[indices[INDICES][at + corner]]);
    const [last, next] = [facets.at(-1), triangle.every(Boolean) ? facetOf(triangle) : null];
    if (last && next && continues(last, next)) last.corners.push(...next.corners);
    else if (next) facets.push(next);
  }
  return facets;
}

/** PDF cannot shade a texture, or blend colour and alpha together as a premultiplied vertex does. */
export function isExpressible({ style, texture }: Mesh, facets: readonly Facet[]): boolean {
  const isPlain = ({ color, alpha, mapping }: Facet): boolean =>
    texture ? color !== null && isInvertible(mapping) : color !== null || alpha !== null;
  return style.constructor === MeshStyle && facets.every(isPlain);
}

/** The outline of a facet. Two triangles that share an edge make one quadrilateral, which readers draw more crisply. */
export function regionOfFacet({ corners }: Facet, matrix: Readonly<Matrix>): Region {
  const outlines: Corner[][] = [];
  for (let at = 0; at < corners.length; at += 3) {
    const triangle = corners.slice(at, at + 3);
    const last = outlines.at(-1) ?? [];
    const tip = triangle.findIndex((corner) => !last.includes(corner));
    const edge = last.indexOf(triangle[(tip + 2) % 3]);
    if (last.length === 3 && tip >= 0 && edge >= 0 && last[(edge + 1) % 3] === triangle[(tip + 1) % 3]) {
      last.splice(edge + 1, 0, triangle[tip]);
    } else outlines.push(triangle);
  }
  const path = outlines.map((outline) => subpathOf(outline.flatMap(({ position }) => [position.x, position.y])));
  return { path, winding: 'nonZero', matrix };
}

function boundsOf(corners: readonly Corner[], key: 'position' | 'texel'): Rectangle {
  return corners.reduce((extent, corner) => extent.add(corner[key].x, corner[key].y), new Extent()).toRectangle();
}

/** Blends values from 0 to 1 across the triangles. */
function shade(content: Content, { corners }: Facet, matrix: Readonly<Matrix>, valuesOf: (corner: Corner) => number[]) {
  const { x, y, width, height } = boundsOf(corners, 'position');
  const numChannels = valuesOf(corners[0]).length;
  const stride = 9 + numChannels;
  const bytes = new Uint8Array(corners.length * stride);
  const view = new DataView(bytes.buffer);
  for (const [at, corner] of corners.entries()) {
    view.setUint32(at * stride + 1, Math.min((corner.position.x - x) / width, 1) * 0xffffffff);
    view.setUint32(at * stride + 5, Math.min((corner.position.y - y) / height, 1) * 0xffffffff);
    for (const [channel, value] of valuesOf(corner).entries())
      bytes[at * stride + 9 + channel] = Math.round(value * 255);
  }
  const shading = {
    ShadingType: 4,
    ColorSpace: numChannels === 1 ? 'DeviceGray' : 'DeviceRGB',
    BitsPerCoordinate: 32,
    BitsPerComponent: 8,
    BitsPerFlag: 8,
    Decode: [x, x + width, y, y + height, ...valuesOf(corners[0]).flatMap(() => [0, 1])],
  };
  content.addTransformed(matrix, `${content.nameOf('Shading', new PdfObject(shading, bytes))} sh`);
}

function pixelsOf({ [STORAGE]: storage, transformationMatrixToRoot }: Texture): Rectangle {
  const toPixels = (transformationMatrixToRoot?.clone() ?? new Matrix()).scale(storage.width, storage.height);
  return wholePixels(transformRectangle(new Rectangle(0, 0, 1, 1), toPixels));
}

/** Null unless the facet has a texture, with one tint. */
export function texturePaintOf(mesh: Mesh, facet: Facet, matrix: Readonly<Matrix>): TexturePaint | null {
  const { texture } = mesh;
  const { color, corners, mapping } = facet;
  if (!texture || color === null) return null;
  return {
    storage: texture[STORAGE],
    matrix: mapping.clone().invert().concat(matrix),
    needed: boundsOf(corners, 'texel'),
    region: pixelsOf(texture),
    repeat: mesh.textureRepeat,
    smooth: mesh.textureSmoothing !== 'none',
    tint: color,
  };
}

function paintFacet(placement: Placement, mesh: Mesh, facet: Facet): void {
  const { content, matrix, colors } = placement;
  const [region, paint] = [regionOfFacet(facet, matrix), texturePaintOf(mesh, facet, matrix)];
  if (paint) {
    clipTo(placement, region);
    paintTexture(placement, paint);
  } else if (facet.color === null) shade(content, facet, matrix, (corner) => colors.of(corner.color));
  else content.addTransformed(matrix, `${numbers(...colors.of(facet.color))} rg ${pathOperators(region.path)} f`);
}

/** Null if PDF cannot express the mesh. */
export function prepareMesh(mesh: Mesh, { grid, matrix }: Placement): DrawVectors | null {
  const facets = facetsOf(mesh);
  if (!isExpressible(mesh, facets)) return null;
  const areaOf = ({ corners }: Facet): Rectangle => transformRectangle(boundsOf(corners, 'position'), matrix);
  const facetsOn = grid.deal(facets, areaOf);
  return (placement, alpha, blendMode) => {
    const { content } = placement;
    for (const facet of facetsOn(placement.page)) {
      const visible = areaOf(facet).intersection(placement.visible);
      if (visible.isEmpty() || facet.alpha === 0) continue;
      const paint = (target: Content): void => paintFacet({ ...placement, content: target, visible }, mesh, facet);
      content.scoped(() => {
        content.setCompositing(alpha * (facet.alpha ?? 1), blendMode);
        if (facet.alpha === null)
          content.addMasked(visible, (mask) => shade(mask, facet, matrix, (corner) => [corner.alpha]), paint);
        // Readers shade with small triangles that overlap, and must not blend each by itself.
        else if (facet.color === null) content.addGroup(visible, paint);
        else paint(content);
      });
    }
  };
}
