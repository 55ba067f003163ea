import type { ClearValues, RenderTarget } from '../../backend.ts';
import { Context3DClearMask } from '../../enums.ts';
import { GUARD_BAND } from '../rules.ts';
import type { DepthStencil } from './depth-stencil.ts';
import type { Image } from './image.ts';
import type { SoftwareTexture } from './texture.ts';

/** A render target with all its storage in place. */
export class Framebuffer {
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  /** The image of each colour output's first sample. They all have one shape. */
  readonly colors: readonly Image[];
  readonly depthStencil: DepthStencil | null;
  /** The guard band in clip space: triangles are cut where x or y passes this many times w. */
  readonly guardX: number;
  readonly guardY: number;
  readonly #target: RenderTarget;

  constructor(target: RenderTarget) {
    const { width, height, samples, colors } = target;
    this.#target = target;
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.colors = colors.map(({ texture, face }) => (texture as SoftwareTexture).attachment(face, samples));
    this.depthStencil = target.depthStencil ? (colors[0].texture as SoftwareTexture).depthStencil(samples) : null;
    this.guardX = Math.floor((2 * GUARD_BAND) / width);
    this.guardY = Math.floor((2 * GUARD_BAND) / height);
  }

  drawsTo(texture: SoftwareTexture): boolean {
    for (const color of this.#target.colors) if (color.texture === texture) return true;
    return false;
  }

  /** Call before each change to the colours. */
  open(overwrite = false): void {
    for (const { texture, face } of this.#target.colors) {
      (texture as SoftwareTexture).openForDrawing(face, this.samples, overwrite);
    }
  }

  clear({ mask, red, green, blue, alpha, depth, stencil }: Readonly<ClearValues>): void {
    if (mask & Context3DClearMask.DEPTH) this.depthStencil?.clearDepth(depth);
    if (mask & Context3DClearMask.STENCIL) this.depthStencil?.clearStencil(stencil);
    if (!(mask & Context3DClearMask.COLOR)) return;
    this.open(true);
    for (const first of this.colors) {
      for (let sample = 0; sample < this.samples; sample++) {
        (sample ? first.movedTo(first.start + sample * first.byteLength) : first).fill(red, green, blue, alpha);
      }
    }
  }
}
