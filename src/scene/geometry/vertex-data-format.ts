import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Context3DVertexBufferFormat, VertexBuffer3D } from '../../index.ts';
import { currentPainter } from '../gpu/current-painter.ts';

const WORDS_OF_FORMAT = new Map([
  ['bytes4', 1],
  ['float1', 1],
  ['float2', 2],
  ['float3', 3],
  ['float4', 4],
]);

/** Offsets and sizes count 32-bit words. */
export interface VertexAttribute {
  readonly name: string;
  readonly format: Context3DVertexBufferFormat;
  readonly offset: number;
  readonly size: number;
  readonly isColor: boolean;
}

export const ATTRIBUTES = Symbol('attributes');
export const ATTRIBUTE = Symbol('attribute');

const formats = new Map<string, VertexDataFormat>();

/**
 * The layout of a vertex, written as in `"position:float2, color:bytes4"`. Equal layouts are the same object.
 * A `bytes4` attribute with "color" in its name is a colour: it starts white and is premultiplied on upload.
 */
export class VertexDataFormat {
  /** @internal */
  readonly [ATTRIBUTES]: VertexAttribute[] = [];
  readonly vertexSizeIn32Bits: number = 0;

  private constructor(readonly formatString: string) {
    for (const part of formatString ? formatString.split(', ') : []) {
      const [name, format, extra] = part.split(':');
      const size = WORDS_OF_FORMAT.get(format);
      if (!name || !size || extra !== undefined || this.hasAttribute(name)) {
        const known = [...WORDS_OF_FORMAT.keys()].join(', ');
        throw invalidParameter(`The attribute ${show(part)} needs a name of its own, a colon and one of ${known}.`);
      }
      const isColor = format === 'bytes4' && /color/i.test(name);
      const offset = this.vertexSizeIn32Bits;
      this[ATTRIBUTES].push({ name, format: format as Context3DVertexBufferFormat, offset, size, isColor });
      this.vertexSizeIn32Bits += size;
    }
  }

  /** Null gives a format with no attributes. */
  static fromString(format: string | null): VertexDataFormat {
    const normal = (format ?? '').replace(/\s|^,|,$/g, '').replaceAll(',', ', ');
    const found = formats.get(normal) ?? new VertexDataFormat(normal);
    formats.set(normal, found);
    return found;
  }

  /** In bytes. */
  get vertexSize(): number {
    return this.vertexSizeIn32Bits * 4;
  }

  get numAttributes(): number {
    return this[ATTRIBUTES].length;
  }

  /** This layout followed by more attributes. */
  extend(format: string): VertexDataFormat {
    return VertexDataFormat.fromString(`${this.formatString},${format}`);
  }

  hasAttribute(name: string): boolean {
    return this.#find(name) !== null;
  }

  getName(index: number): string {
    return this[ATTRIBUTES][index].name;
  }

  getFormat(name: string): Context3DVertexBufferFormat {
    return this[ATTRIBUTE](name).format;
  }

  getSize(name: string): number {
    return this[ATTRIBUTE](name).size * 4;
  }

  getSizeIn32Bits(name: string): number {
    return this[ATTRIBUTE](name).size;
  }

  getOffset(name: string): number {
    return this[ATTRIBUTE](name).offset * 4;
  }

  getOffsetIn32Bits(name: string): number {
    return this[ATTRIBUTE](name).offset;
  }

  /** Binds an attribute to `va<index>` on the context of the painter that is drawing. */
  setVertexBufferAt(index: number, buffer: VertexBuffer3D | null, name: string): void {
    const { offset, format } = this[ATTRIBUTE](name);
    currentPainter().context.setVertexBufferAt(index, buffer, offset, format);
  }

  toString(): string {
    return this.formatString;
  }

  #find(name: string): VertexAttribute | null {
    for (const attribute of this[ATTRIBUTES]) if (attribute.name === name) return attribute;
    return null;
  }

  /** @internal */
  [ATTRIBUTE](name: string): VertexAttribute {
    const attribute = this.#find(name);
    if (attribute) return attribute;
    throw invalidParameter(`There is no attribute ${show(name)} in "${this.formatString}".`);
  }
}

/** The vertices of `MeshStyle`. */
export const MESH_FORMAT = VertexDataFormat.fromString('position:float2, texCoords:float2, color:bytes4');
