import type { Context3D } from '../../context3d/context3d.ts';
import { requireNonNull } from '../../foundation/arguments.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import { Vector3D } from '../../foundation/geom/vector3d.ts';
import type { Camera } from '../cameras/camera.ts';
import type { Material, Model } from '../model.ts';
import { type Light, writeLighting } from './lights.ts';
import { MaterialBinder } from './material-binder.ts';
import { ATTRIBUTES, type Batch, ModelBuffers, type Placement } from './model-buffers.ts';
import { FRAGMENT, VERTEX } from './phong.ts';

/**
 * Draws models with per-pixel Phong lighting. It belongs to one context: after `context3DCreate`, make a new one.
 * A model's geometry and textures are uploaded at its first draw. Its materials may change between draws.
 */
export class MeshRenderer {
  /** `0xRRGGBB`. */
  ambientColor = 0x404040;
  /** At most 4. */
  lights: readonly Light[] = [{ direction: new Vector3D(-1, -2, -2) }];
  /** Whether the backs of faces show too, lit as their fronts would be. Turning it off halves the vertex work. */
  doubleSided = true;

  readonly #models = new Map<Model, ModelBuffers>();
  readonly #materials: MaterialBinder;
  readonly #lighting = new Float32Array(4 * FRAGMENT.diffuse);
  readonly #world = new Matrix3D();
  readonly #matrix = new Matrix3D();
  readonly #normalMatrix = new Matrix3D();
  readonly #seeThrough: Placement[] = [];
  #boundMaterial: Material | null = null;
  #boundBatch: Batch | null = null;

  constructor(readonly context: Context3D) {
    requireNonNull(context, 'context');
    this.#materials = new MaterialBinder(context);
  }

  /**
   * Draws between the context's `clear` and `present`, into a target that has a depth buffer: opaque meshes first, then
   * the others from far to near. It leaves no stream or texture bound, and culling, depth and blending at their defaults.
   * @param transform From the model to the world.
   * @param aspectRatio The target's width over its height. The default is the back buffer's.
   */
  draw(
    model: Model,
    camera: Camera,
    transform?: Matrix3D | null,
    aspectRatio = this.context.backBufferWidth / this.context.backBufferHeight,
  ): void {
    requireNonNull(model, 'model');
    requireNonNull(camera, 'camera');
    const world = this.#world;
    const normalMatrix = this.#normalMatrix;
    const seeThrough = this.#seeThrough;
    const { context } = this;
    const eye = camera.position;
    writeLighting(eye, this.ambientColor, this.lights, this.#lighting);
    const buffers = this.#models.get(model) ?? new ModelBuffers(context, model.meshes);
    this.#models.set(model, buffers);
    if (transform) world.copyFrom(transform);
    else world.identity();
    normalMatrix.copyFrom(world);
    if (!normalMatrix.invert()) normalMatrix.identity();
    camera.getViewProjection(aspectRatio, this.#matrix).prepend(world);
    context.setProgramConstantsFromMatrix('vertex', VERTEX.clip, this.#matrix, true);
    context.setProgramConstantsFromMatrix('vertex', VERTEX.world, world, true);
    context.setProgramConstantsFromVector('fragment', 0, this.#lighting);
    try {
      for (const placement of buffers.placements) {
        if (this.#materials.isSeeThrough(placement.mesh.material)) seeThrough.push(placement);
      }
      this.#drawOpaque(buffers.placements);
      this.#drawSeeThrough(eye);
    } finally {
      this.#restoreDefaults();
    }
  }

  /** Frees what was uploaded for a model. Drawing it again uploads it anew, with any changes to its geometry. */
  release(model: Model): void {
    this.#models.get(model)?.dispose();
    this.#models.delete(model);
    this.#materials.keepOnly([...this.#models.keys()].flatMap(({ meshes }) => meshes.map(({ material }) => material)));
  }

  dispose(): void {
    for (const buffers of this.#models.values()) buffers.dispose();
    this.#models.clear();
    this.#materials.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #drawOpaque(placements: readonly Placement[]): void {
    this.context.setBlendFactors('one', 'zero');
    this.context.setDepthTest(true, 'less');
    for (let side = 1; side >= (this.doubleSided ? -1 : 1); side -= 2) {
      this.#turnTo(side);
      for (let i = 0; i < placements.length;) {
        const first = placements[i];
        let indexCount = 0;
        for (; placements[i]?.batch === first.batch && placements[i].mesh.material === first.mesh.material; i++) {
          indexCount += placements[i].mesh.indices.length;
        }
        if (!this.#materials.isSeeThrough(first.mesh.material)) this.#drawRange(first, indexCount);
      }
    }
  }

  #drawSeeThrough(eye: Readonly<Vector3D>): void {
    const center = new Vector3D();
    const distanceOf = (placement: Placement) =>
      this.#world.transformVector(placement.center, center).subtract(eye, center).lengthSquared;
    this.context.setBlendFactors('one', 'oneMinusSourceAlpha');
    for (const placement of this.#seeThrough.sort((a, b) => distanceOf(b) - distanceOf(a))) {
      // A cut-out such as foliage hides what is behind it; glass must not.
      this.context.setDepthTest(placement.mesh.material.opacity >= 1, 'less');
      for (let side = this.doubleSided ? -1 : 1; side <= 1; side += 2) {
        this.#turnTo(side);
        this.#drawRange(placement, placement.mesh.indices.length);
      }
    }
  }

  /** Prepares to draw the fronts of faces with 1, and their backs with -1. */
  #turnTo(side: number): void {
    // Stage3D calls a clockwise triangle front, and OBJ a counter-clockwise one. A mirror swaps the two again.
    this.context.setCulling(side * this.#world.determinant < 0 ? 'back' : 'front');
    this.#matrix.copyFrom(this.#normalMatrix);
    this.#matrix.prependScale(side, side, side);
    // Normals take the transpose of the inverse.
    this.context.setProgramConstantsFromMatrix('vertex', VERTEX.normal, this.#matrix, false);
  }

  #drawRange({ mesh, batch, firstIndex }: Placement, indexCount: number): void {
    if (mesh.material !== this.#boundMaterial) this.#materials.bind(mesh.material, this.lights.length);
    this.#boundMaterial = mesh.material;
    if (batch !== this.#boundBatch) this.#bindStreams(batch);
    this.context.drawTriangles(batch.indices, firstIndex, indexCount / 3);
  }

  #bindStreams(batch: Batch | null): void {
    for (let i = 0; i < ATTRIBUTES.length; i++) {
      this.context.setVertexBufferAt(i, batch?.vertices ?? null, ATTRIBUTES[i].offset, ATTRIBUTES[i].format);
    }
    this.#boundBatch = batch;
  }

  #restoreDefaults(): void {
    const { context } = this;
    this.#seeThrough.length = 0;
    this.#boundMaterial = null;
    this.#bindStreams(null);
    context.setTextureAt(0, null);
    context.setCulling('none');
    context.setDepthTest(true, 'less');
    context.setBlendFactors('one', 'zero');
  }
}
