import { DisplayObject } from '../../scene/display/display-object.ts';
import { Mesh } from '../../scene/display/mesh.ts';
import { MeshBatch } from '../../scene/display/mesh-batch.ts';
import { Sprite3D } from '../../scene/display/sprite3d.ts';

/** Whether it has a `render` of the app's own. */
export function drawsItself({ render }: DisplayObject): boolean {
  return ![DisplayObject, Mesh, MeshBatch, Sprite3D].some(({ prototype }) => prototype.render === render);
}

/** Whether only a painter can tell what it and its children look like. */
export function needsPainter(object: DisplayObject): boolean {
  return object instanceof Sprite3D || drawsItself(object);
}

/** Tests the object and the descendants that show. */
export function someWithin(object: DisplayObject, test: (object: DisplayObject) => boolean): boolean {
  return test(object) || object.children.some((child) => child.isShown && someWithin(child, test));
}
