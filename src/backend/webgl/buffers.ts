import type { BackendBuffer } from '../backend.ts';
import { ATTRIBUTE_BYTES, type VertexStream } from '../draw-state.ts';
import { edgesOf } from '../wireframe.ts';
import type { Device } from './device.ts';

/** WebGL allows a stride of 255 bytes, and Stage3D's longest vertex has 256. */
const MAX_STRIDE = 252;
/** Enough for any attribute that reaches into a vertex's last word. */
const TAIL_BYTES = 16;
/** WebGL 2 always takes this 16-bit index to mean "restart", but in Stage3D it is a vertex like any other. */
const RESTART_INDEX = 0xffff;

/** Leaves the new buffer bound. */
function createBuffer(device: Device, kind: 'vertex' | 'index', byteLength: number): WebGLBuffer {
  const { gl } = device;
  const handle = gl.createBuffer();
  if (kind === 'index') device.bindIndices(handle);
  else gl.bindBuffer(gl.ARRAY_BUFFER, handle);
  gl.bufferData(kind === 'index' ? gl.ELEMENT_ARRAY_BUFFER : gl.ARRAY_BUFFER, byteLength, gl.DYNAMIC_DRAW);
  device.checkAllocation(byteLength, () => gl.deleteBuffer(handle));
  return handle;
}

/** Vertices that are too long for WebGL are stored as two arrays that overlap: all their heads, then all their tails. */
export class GlVertexBuffer implements BackendBuffer {
  readonly #device: Device;
  readonly #handle: WebGLBuffer;
  readonly #stride: number;
  /** Where the tails start, or 0 if the vertices are stored whole. */
  readonly #tails: number;

  constructor(device: Device, byteLength: number, stride: number) {
    const splitVertices = stride > MAX_STRIDE ? byteLength / stride : 0;
    this.#device = device;
    this.#stride = stride;
    this.#tails = splitVertices * MAX_STRIDE;
    this.#handle = createBuffer(device, 'vertex', splitVertices * (MAX_STRIDE + TAIL_BYTES) || byteLength);
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    const { gl, repeats } = this.#device;
    repeats.flush();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#handle);
    if (this.#tails === 0) {
      gl.bufferSubData(gl.ARRAY_BUFFER, byteOffset, bytes);
      return;
    }
    const stride = this.#stride;
    const first = byteOffset / stride;
    gl.bufferSubData(gl.ARRAY_BUFFER, first * MAX_STRIDE, columnOf(bytes, stride, 0, MAX_STRIDE));
    const tails = columnOf(bytes, stride, stride - TAIL_BYTES, TAIL_BYTES);
    gl.bufferSubData(gl.ARRAY_BUFFER, this.#tails + first * TAIL_BYTES, tails);
  }

  /** Makes attribute `index` read `stream` from this buffer. */
  feed(index: number, { stride, offset, format }: Readonly<VertexStream>): void {
    const { gl } = this.#device;
    const bytes = ATTRIBUTE_BYTES[format];
    const isInTail = offset + bytes > MAX_STRIDE;
    const step = isInTail ? TAIL_BYTES : Math.min(stride, MAX_STRIDE);
    const start = isInTail ? this.#tails + offset - (stride - TAIL_BYTES) : offset;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#handle);
    if (format === 'bytes4') gl.vertexAttribPointer(index, 4, gl.UNSIGNED_BYTE, true, step, start);
    else gl.vertexAttribPointer(index, bytes / 4, gl.FLOAT, false, step, start);
  }

  dispose(): void {
    this.#device.repeats.flush();
    this.#device.gl.deleteBuffer(this.#handle);
  }
}

/** The `length` bytes at `offset` of each vertex, tightly packed. */
function columnOf(vertices: Uint8Array, stride: number, offset: number, length: number): Uint8Array {
  const column = new Uint8Array((vertices.length / stride) * length);
  for (let from = offset, to = 0; to < column.length; from += stride, to += length) {
    column.set(vertices.subarray(from, from + length), to);
  }
  return column;
}

/** Keeps a copy of its indices, to make 32-bit lists from: for wireframes, and for triangles that use the last vertex. */
export class GlIndexBuffer implements BackendBuffer {
  readonly #device: Device;
  readonly #handle: WebGLBuffer;
  readonly #indices: Uint16Array;
  readonly #bytes: Uint8Array;
  #mayRestart = false;
  /** The edges, by the remainder of a draw's first index, and then the triangles. */
  readonly #wideLists: (WebGLBuffer | undefined)[] = [];
  #currentLists = 0;

  constructor(device: Device, byteLength: number) {
    this.#device = device;
    this.#handle = createBuffer(device, 'index', byteLength);
    this.#indices = new Uint16Array(byteLength / 2);
    this.#bytes = new Uint8Array(this.#indices.buffer);
  }

  write(byteOffset: number, bytes: Uint8Array): void {
    const { gl, repeats } = this.#device;
    repeats.flush();
    this.#bytes.set(bytes, byteOffset);
    this.#mayRestart ||= this.#indices
      .subarray(byteOffset / 2, (byteOffset + bytes.length) / 2)
      .includes(RESTART_INDEX);
    this.#currentLists = 0;
    this.#device.bindIndices(this.#handle);
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, byteOffset, bytes);
  }

  draw(firstIndex: number, indexCount: number, instances: number, wireframe: boolean): void {
    const { gl } = this.#device;
    const isWide = wireframe || this.#mayRestart;
    this.#device.bindIndices(isWide ? this.#wideList(wireframe ? firstIndex % 3 : 3) : this.#handle);
    const mode = wireframe ? gl.LINES : gl.TRIANGLES;
    const type = isWide ? gl.UNSIGNED_INT : gl.UNSIGNED_SHORT;
    const scale = wireframe ? 2 : 1;
    const offset = firstIndex * scale * (isWide ? 4 : 2);
    if (instances === 1) gl.drawElements(mode, indexCount * scale, type, offset);
    else gl.drawElementsInstanced(mode, indexCount * scale, type, offset, instances);
  }

  dispose(): void {
    this.#device.repeats.flush();
    for (const handle of [this.#handle, ...this.#wideLists]) this.#device.gl.deleteBuffer(handle ?? null);
  }

  #wideList(place: number): WebGLBuffer {
    const { gl } = this.#device;
    if (this.#currentLists & (1 << place)) return this.#wideLists[place] as WebGLBuffer;
    const list = Uint32Array.from(place < 3 ? edgesOf(this.#indices, place) : this.#indices);
    this.#wideLists[place] ??= createBuffer(this.#device, 'index', list.byteLength);
    this.#device.bindIndices(this.#wideLists[place]);
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 0, list);
    this.#currentLists |= 1 << place;
    return this.#wideLists[place];
  }
}
