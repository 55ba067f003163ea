import {
  AGALMiniAssembler,
  type Context3D,
  Matrix3D,
  type Program3D,
  type TextureBase,
  Vector3D,
} from 'stage3d-webgpu';
import type { Mesh } from './geometry.ts';

const VERTEX = `
  m44 vt0, va0, vc4          // to the world
  m44 op, vt0, vc0           // and to the screen
  m33 vt0.xyz, va1, vc4
  mov v0, vt0.xyzz
  mov v1, va2`;

const fragment = (flags: string): string => `
  tex ft0, v1, fs0 <2d, linear, clamp, ${flags}>
  nrm ft1.xyz, v0
  dp3 ft1.x, ft1.xyz, fc0.xyz  // how squarely the light falls
  mul ft1.x, ft1.x, fc1.x
  add ft1.x, ft1.x, fc1.y
  mul ft0.xyz, ft0.xyz, ft1.x
  mov oc, ft0`;

/** Draws textured meshes under one soft light. */
export class LitSurface {
  readonly #context: Context3D;
  readonly #program: Program3D;

  constructor(context: Context3D, mipFlag: 'miplinear' | 'mipnone' = 'miplinear') {
    this.#context = context;
    this.#program = new AGALMiniAssembler().assemble2(context, 1, VERTEX, fragment(mipFlag));
  }

  draw(mesh: Mesh, texture: TextureBase, model: Matrix3D, camera: Matrix3D): void {
    const context = this.#context;
    context.setProgram(this.#program);
    context.setProgramConstantsFromMatrix('vertex', 0, camera, true);
    context.setProgramConstantsFromMatrix('vertex', 4, model, true);
    context.setProgramConstantsFromVector('fragment', 0, [-0.4, 0.66, -0.64, 0, 0.42, 0.62, 0, 0]);
    context.setTextureAt(0, texture);
    mesh.draw(3);
    context.setTextureAt(0, null);
  }
}

/** A turn about two axes, for something that should show all its sides in time. */
export function tumble(time: number): Matrix3D {
  const model = new Matrix3D();
  model.appendRotation(time * 32, Vector3D.Y_AXIS);
  model.appendRotation(-24 * Math.sin(time * 0.5 + 1), Vector3D.X_AXIS);
  return model;
}
