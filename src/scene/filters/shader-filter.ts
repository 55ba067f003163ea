import { invalidParameter, show, wrongType } from '../../foundation/arguments.ts';
import { Matrix3D } from '../../foundation/geom/matrix3d.ts';
import type { Context3D, Program3D } from '../../index.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture, samplerOf } from '../textures/sampling.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { FilterEffect } from './filter-effect.ts';
import { FragmentFilter } from './fragment-filter.ts';

/** A scalar; the numbers of a vector, a matrix or an array, column by column; a matrix; or a sampler's texture. */
export type UniformValue = number | boolean | ArrayLike<number> | Matrix3D | Texture;

type Stored = Float32Array | Matrix3D | Texture;

const VERTEX = `
  attribute vec2 position;
  attribute vec2 texCoords;
  uniform mat4 toClipSpace;
  varying vec2 vTextureCoord;
  void main() {
    vTextureCoord = texCoords;
    gl_Position = toClipSpace * vec4(position, 0.0, 1.0);
  }`;

function stored(name: string, value: UniformValue): Stored {
  if (value instanceof Matrix3D) return value.clone();
  if (value instanceof Texture) {
    if (value.root === value) return value;
    throw invalidParameter(
      `The uniform ${name} is a part of a texture. A sampler takes a whole one, such as its root.`,
    );
  }
  const numbers =
    typeof value === 'object' && value ? Array.from(value) : [typeof value === 'boolean' ? +value : value];
  if (numbers.length > 0 && numbers.every(Number.isFinite)) return Float32Array.from(numbers);
  throw invalidParameter(
    `The uniform ${name} is ${show(value)}. Pass finite numbers, a boolean, a Matrix3D or a Texture.`,
  );
}

/** Filters with the same key share a program, which lasts while any of them is drawn. */
function programFor(painter: Painter, source: string, key: string): Program3D {
  const { context, sharedData } = painter;
  let shared = sharedData.get(key) as (Evictable & { program: Program3D }) | undefined;
  if (!shared) {
    const program = context.createProgram('glsl');
    const evict = (): void => {
      sharedData.delete(key);
      program.dispose();
    };
    try {
      program.uploadSources(VERTEX, source);
    } catch (error) {
      evict();
      throw error;
    }
    shared = { program, evict };
    sharedData.set(key, shared);
  }
  painter[RESOURCES].use(shared);
  return shared.program;
}

class ShaderEffect extends FilterEffect {
  #numSlots = 0;
  readonly #source: string;
  readonly #values: ReadonlyMap<string, Stored>;
  readonly #takesTexture: boolean;
  readonly #takesSize: boolean;

  constructor(source: string, values: ReadonlyMap<string, Stored>) {
    super();
    const code = source.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '');
    this.#source = source;
    this.#values = values;
    this.#takesTexture = /\buTexture\b/.test(code);
    this.#takesSize = /\buTextureSize\b/.test(code);
  }

  protected override beforeDraw(context: Context3D): void {
    const input = (this.texture as Texture).root;
    // A program keeps its uniforms, so it is shared only by filters that set the same ones.
    context.setProgram(programFor(currentPainter(), this.#source, `${[...this.#values.keys()]}\n${this.#source}`));
    context.setGLSLVertexBufferAt('position', this.vertexBuffer, 0, 'float2');
    context.setGLSLVertexBufferAt('texCoords', this.vertexBuffer, 2, 'float2');
    context.setGLSLProgramConstantsFromMatrix('toClipSpace', this.mvpMatrix3D);
    if (this.#takesTexture) this.#bind(context, 'uTexture', input, this.textureRepeat);
    if (this.#takesSize) context.setGLSLProgramConstantsFromVector4('uTextureSize', [input.width, input.height]);
    for (const [name, value] of this.#values) {
      if (value instanceof Texture) this.#bind(context, name, value, false);
      else if (value instanceof Matrix3D) context.setGLSLProgramConstantsFromMatrix(name, value);
      else context.setGLSLProgramConstantsFromByteArray(name, value);
    }
  }

  protected override afterDraw(context: Context3D): void {
    while (this.#numSlots > 0) context.setTextureAt(--this.#numSlots, null);
    super.afterDraw(context);
  }

  #bind(context: Context3D, name: string, texture: Texture, repeat: boolean): void {
    context.setGLSLTextureAt(name, texture.base, this.#numSlots);
    bindTexture(this.#numSlots++, texture[STORAGE], samplerOf(this.textureSmoothing, repeat));
  }
}

/**
 * A filter from a GLSL ES 1.00 fragment shader. Call `await loadGlsl()` before it is first drawn.
 *
 * The shader may declare `varying vec2 vTextureCoord`, `uniform sampler2D uTexture`, which holds the object's picture,
 * and `uniform vec2 uTextureSize`, which is that texture's size in points. Colours are premultiplied, in and out.
 *
 * ```ts
 * await loadGlsl();
 * const fade = new ShaderFilter(
 *   `precision mediump float;
 *    varying vec2 vTextureCoord;
 *    uniform sampler2D uTexture;
 *    uniform float amount;
 *    void main() { gl_FragColor = texture2D(uTexture, vTextureCoord) * amount; }`,
 *   { amount: 1 },
 * );
 * fade.uniforms.amount = 0.5;
 * ```
 */
export class ShaderFilter<
  Uniforms extends Record<string, UniformValue> = Record<string, UniformValue>,
> extends FragmentFilter {
  /**
   * The values of the shader's own uniforms, by name. Assigning one runs the filter again, so they can be tweened.
   * An array or a matrix is copied as it is assigned: after changing it in place, assign it again.
   */
  readonly uniforms: { [Name in keyof Uniforms]: Uniforms[Name] extends boolean ? boolean : Uniforms[Name] };
  readonly #values = new Map<string, Stored>();

  constructor(
    readonly source: string,
    uniforms: Uniforms = {} as Uniforms,
  ) {
    super();
    if (typeof source !== 'string') throw wrongType(source, 'source', 'the text of a fragment shader');
    this.uniforms = new Proxy({} as this['uniforms'], {
      set: (values, name: string, value: UniformValue) => {
        this.#values.set(name, stored(name, value));
        Reflect.set(values, name, value);
        this.setRequiresRedraw();
        return true;
      },
      deleteProperty: (values, name: string) => {
        this.#values.delete(name);
        this.setRequiresRedraw();
        return Reflect.deleteProperty(values, name);
      },
    });
    Object.assign(this.uniforms, uniforms);
  }

  protected override createEffect(): FilterEffect {
    return new ShaderEffect(this.source, this.#values);
  }
}
