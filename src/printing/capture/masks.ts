import { Matrix } from '../../foundation/geom/matrix.ts';
import { isInvertible } from '../../scene/geometry/matrices.ts';
import { flatten } from '../../scene/graphics/paths/flatten.ts';
import type { Polygon } from '../../scene/graphics/paths/polygons.ts';
import { outlinesOf } from '../../scene/graphics/tessellate.ts';
import { Mesh } from '../../scene/meshes/mesh.ts';
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { shownChildrenOf } from '../../scene/tree/paint.ts';
import { facetsOf, regionOfFacet } from './meshes.ts';
import { needsPainter, someWithin } from './object-kinds.ts';
import { type Region, subpathOf } from './paths.ts';
import { layersOf, regionOf, TOLERANCE } from './shapes.ts';

/** As on a stage, colours, filters and further masks count for nothing within a mask. */
function regionsOf(node: DisplayNode, matrix: Readonly<Matrix>): Region[] {
  const { object } = node;
  if (!isInvertible(matrix)) return [];
  if (object instanceof Mesh) return facetsOf(object).map((facet) => regionOfFacet(facet, matrix));
  return [
    ...layersOf(node).map((layer) => regionOf(layer, matrix)),
    ...shownChildrenOf(node).flatMap((child) => regionsOf(child, child.composeMatrix(new Matrix()).concat(matrix))),
  ];
}

function outlinesInDrawing({ path, winding, matrix }: Region): Polygon[] {
  const polygons = path.map((subpath) => flatten(subpath, matrix, TOLERANCE).points);
  return outlinesOf(polygons, winding);
}

/**
 * What a mask covers, as the one path that a clip takes, or null if only a painter can tell.
 * A region that is to be inverted follows the even-odd rule.
 */
export function regionOfMask(mask: DisplayNode, matrix: Readonly<Matrix>, inverted: boolean): Region | null {
  if (someWithin(mask, (part) => needsPainter(part) || part.object instanceof TextField)) return null;
  const regions = regionsOf(mask, matrix);
  if (regions.length === 1 && (!inverted || regions[0].winding === 'evenOdd')) return regions[0];
  const union = outlinesOf(regions.flatMap(outlinesInDrawing), 'nonZero');
  return { path: union.map(subpathOf), winding: 'evenOdd', matrix: new Matrix() };
}
