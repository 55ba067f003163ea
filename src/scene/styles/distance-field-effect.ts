import type { Context3D } from '../../index.ts';
import { MeshEffect } from '../effects/mesh-effect.ts';
import { TextureEffect } from '../effects/texture-effect.ts';
import { MESH_FORMAT, type VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { Program } from '../gpu/program.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { DistanceFieldMode } from './distance-field-style.ts';

/**
 * Each vertex carries the settings, so that meshes with different ones share a draw.
 * - `edges`: threshold, outer threshold, softness for one pixel to a unit of the position, inner alpha.
 * - `outer`: alpha at the start and at the end, and the shadow's offset in texture coordinates.
 * - `region`: the corners of the part of the texture that the shadow may read.
 */
export const DISTANCE_FIELD_FORMAT = MESH_FORMAT.extend('edges:float4, outer:float4, outerColor:bytes4, region:float4');

const ATTRIBUTES = ['edges', 'outer', 'outerColor', 'region'];
const FIRST_ATTRIBUTE = 3;
const FRAGMENT_CONSTANTS = [0.5, 1, 0.999, 1 / 255];
/** The narrowest transition, which stands for a hard edge. */
const HARD = 1e-4;

const register = new Float32Array(4);

// vc5 is (units per pixel, HARD, 1, 1). A transition must end before the field does, or the empty part of a quad
// would be tinted when it is scaled far down.
const VERTEX_SHADER = `${TextureEffect.STD_VERTEX_SHADER}
  mul vt0, va2, vc4
  mul v1, vt0, va3.wwww
  sub vt1, vc5.zzzz, va3.xyxy
  min vt1, vt1, va3.xyxy
  add vt1, vt1, vt1
  mul vt2, va3.zzzz, vc5.xxxx
  min vt1, vt1, vt2
  max vt1, vt1, vc5.yyyy
  rcp vt1, vt1
  mov vt1.xy, va3.xy
  mov v2, vt1`;

const OUTER_VERTEX_SHADER = `
  mul v3, va5, vt0.wwww
  sub vt3, va3.xxxx, va3.yyyy
  max vt3, vt3, vc5.yyyy
  rcp vt3, vt3
  mov vt3.xy, va4.xy
  mov vt3.w, va3.w
  mov v4, vt3`;

// vc6 scales coordinates for a padded texture.
const SHADOW_VERTEX_SHADER = `
  mul vt4, va4.zwzw, vc6
  sub v5, va1.xyxy, vt4
  mul v6, va6, vc6`;

/** Sets `result` to how much of the pixel lies inside an edge. */
function coverage(result: string, distance: string, threshold: string, steepness: string): string {
  return `sub ${result}, ${distance}, ${threshold}
    mul ${result}, ${result}, ${steepness}
    add ${result}, ${result}, fc0.xxxx
    sat ${result}, ${result}`;
}

export class DistanceFieldEffect extends MeshEffect {
  mode: DistanceFieldMode = 'basic';
  multiChannel = false;
  /** Pixels to a unit of the vertices' positions. */
  pixelScale = 1;

  override get vertexFormat(): VertexDataFormat {
    return DISTANCE_FIELD_FORMAT;
  }

  override get programVariantName(): number {
    return super.programVariantName | (this.#numAttributes << 4) | (this.multiChannel ? 1 << 8 : 0);
  }

  /** How many of its own attributes the mode reads. Outline and glow differ only in their values. */
  get #numAttributes(): number {
    if (!this.texture) return 0;
    return this.mode === 'basic' ? 1 : this.mode === 'shadow' ? 4 : 3;
  }

  protected override createProgram(): Program {
    if (!this.texture) return super.createProgram();
    const inner = `${this.#distance('ft1', 'v0')}\n${coverage('ft2', 'ft1', 'v2.xxxx', 'v2.zzzz')}`;
    if (this.mode === 'basic') return Program.fromSource(VERTEX_SHADER, `${inner}\nmul oc, v1, ft2`);
    const shadow = this.mode === 'shadow';
    // A shadow shows through a translucent shape, while an outline or a glow stops at its edge.
    const shadowLookup = `max ft5, v5, v6.xyxy
      min ft5, ft5, v6.zwzw
      ${this.#distance('ft1', 'ft5')}
      mul ft6, ft2, v4.wwww`;
    return Program.fromSource(
      VERTEX_SHADER + OUTER_VERTEX_SHADER + (shadow ? SHADOW_VERTEX_SHADER : ''),
      `${inner}
      ${shadow ? shadowLookup : 'mov ft6, ft2'}
      ${coverage('ft3', 'ft1', 'v2.yyyy', 'v2.wwww')}
      sub ft4, ft1, v2.yyyy
      mul ft4, ft4, v4.zzzz
      sat ft4, ft4
      sub ft5, v4.xxxx, v4.yyyy
      mul ft4, ft4, ft5
      add ft4, ft4, v4.yyyy
      mul ft3, ft3, ft4
      sub ft6, fc0.yyyy, ft6
      mul ft3, ft3, ft6
      mul ft3, ft3, v3
      mul ft2, ft2, v1
      add oc, ft2, ft3`,
    );
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    const storage = this.texture?.[STORAGE];
    if (!storage) return;
    for (let i = 0; i < this.#numAttributes; i++) {
      this.vertexFormat.setVertexBufferAt(FIRST_ATTRIBUTE + i, this.vertexBuffer, ATTRIBUTES[i]);
    }
    register.fill(1 / this.pixelScale)[1] = HARD;
    context.setProgramConstantsFromVector('vertex', 5, register.fill(1, 2));
    const padded = storage.isPaddedOn(context);
    register[0] = register[2] = padded ? storage.usedWidth : 1;
    register[1] = register[3] = padded ? storage.usedHeight : 1;
    context.setProgramConstantsFromVector('vertex', 6, register);
    context.setProgramConstantsFromVector('fragment', 0, FRAGMENT_CONSTANTS);
  }

  protected override afterDraw(context: Context3D): void {
    for (let i = 0; i < this.#numAttributes; i++) context.setVertexBufferAt(FIRST_ATTRIBUTE + i, null);
    super.afterDraw(context);
  }

  /** Fills `result` with the field's value. One channel is alpha, or red where the texture is opaque. */
  #distance(result: string, coordinates: string): string {
    const sample = TextureEffect.tex('ft0', coordinates, 0, this.texture as NonNullable<typeof this.texture>);
    if (!this.multiChannel) {
      return `${sample}
        sge ft7, ft0.wwww, fc0.zzzz
        sub ${result}, ft0.xxxx, ft0.wwww
        mul ${result}, ${result}, ft7
        add ${result}, ${result}, ft0.wwww`;
    }
    return `${sample}
      max ft7, ft0.xxxx, ft0.yyyy
      min ft7, ft7, ft0.zzzz
      min ${result}, ft0.xxxx, ft0.yyyy
      max ${result}, ${result}, ft7
      max ft7, ft0.wwww, fc0.wwww
      div ${result}, ${result}, ft7`;
  }
}
