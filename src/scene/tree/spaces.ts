// Conversions between the coordinates of two nodes.
import { invalidParameter } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import type { Point } from '../../foundation/geom/point.ts';
import { isInvertible, toMatrix3D } from '../geometry/matrices.ts';
import type { DisplayNode } from './node.ts';

const step = new Matrix();
const down = new Matrix();

/** Null if the two are in different trees. */
export function commonAncestor(first: DisplayNode, second: DisplayNode): DisplayNode | null {
  let a: DisplayNode | null = first;
  let b: DisplayNode | null = second;
  // Each climbs its own branch and then the other's, so both reach the fork after the same number of steps.
  while (a !== b) {
    a = a ? a.parent : second;
    b = b ? b.parent : first;
  }
  return a;
}

export function requireCommonAncestor(node: DisplayNode, target: DisplayNode | null): DisplayNode | null {
  if (target === null || target === node.parent) return target;
  const ancestor = commonAncestor(node, target);
  if (ancestor) return ancestor;
  throw invalidParameter('The two objects are not in the same tree. Add both to one container, or pass null.');
}

/** The `Sprite3D` in whose plane a node's coordinates lie, or null for that of the stage. */
export function planeOf(node: DisplayNode | null): DisplayNode | null {
  let plane = node;
  while (plane && !plane.hasDepth) plane = plane.parent;
  return plane;
}

function matrixUpTo(start: DisplayNode, ancestor: DisplayNode | null, out: Matrix): Matrix {
  out.identity();
  for (let node: DisplayNode | null = start; node && node !== ancestor; node = node.parent) {
    out.concat(node.composeMatrix(step));
  }
  return out;
}

/** It leaves depth out. */
export function matrixBetween(node: DisplayNode, target: DisplayNode | null, out: Matrix): Matrix {
  const ancestor = requireCommonAncestor(node, target);
  matrixUpTo(node, ancestor, out);
  return target && target !== ancestor ? out.concat(matrixUpTo(target, ancestor, down).invert()) : out;
}

/** What a `Sprite3D` adds to its flat matrix. It takes effect before that. */
export function depthMatrixOf(node: DisplayNode): Matrix3D {
  const matrix = node.object.transformationMatrix3D;
  matrix.append(toMatrix3D(node.composeMatrix(step).invert()));
  return matrix;
}

/** Null if the node is flattened to a line, so that no point lies in it. */
export function parentToLocal(node: DisplayNode, point: Readonly<Point>, out: Point): Point | null {
  if (!node.hasDepth) return isInvertible(node.composeMatrix(step)) ? step.invert().transformPoint(point, out) : null;
  node.object.globalToLocal(node.parent?.object.localToGlobal(point, out) ?? point, out);
  return Number.isFinite(out.x + out.y) ? out : null;
}

/** The node in whose coordinates a mask is placed: its parent if that shares a tree with the maskee, or else the maskee. */
export function hostOfMask(mask: DisplayNode, maskee: DisplayNode): DisplayNode {
  return mask.parent && commonAncestor(mask, maskee) ? mask.parent : maskee;
}

/** From a mask's coordinates to its maskee's, leaving depth out. */
export function maskMatrix(mask: DisplayNode, maskee: DisplayNode | null, out: Matrix): Matrix {
  return maskee && hostOfMask(mask, maskee) === mask.parent
    ? matrixBetween(mask, maskee, out)
    : mask.composeMatrix(out);
}

/** Whether `maskMatrix` places a mask rightly among the flat matrices that lead to its maskee. */
export function isMaskFlat(mask: DisplayNode, maskee: DisplayNode): boolean {
  return planeOf(hostOfMask(mask, maskee)) === planeOf(maskee.parent);
}

/** `maskMatrix` for a mask that is not flat. It starts and ends where the flat matrices of the two do. */
export function maskMatrix3D(mask: DisplayNode, maskee: DisplayNode): Matrix3D {
  const matrix = toMatrix3D(mask.composeMatrix(step));
  matrix.append(hostOfMask(mask, maskee).object.getTransformationMatrix3D(maskee.object));
  if (maskee.hasDepth) matrix.append(depthMatrixOf(maskee));
  return matrix;
}
