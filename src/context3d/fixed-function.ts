// Blending, culling, depth and stencil: the defaults, and setters that check their arguments and tell of a change.
import type { FixedFunction, StencilFace } from '../backend/draw-state.ts';
import {
  Context3DBlendFactor,
  Context3DCompareMode,
  Context3DFillMode,
  Context3DStencilAction,
  Context3DTriangleFace,
} from '../backend/enums.ts';
import { requireEnum } from '../foundation/arguments.ts';

function idleFace(): StencilFace {
  return { compare: 'always', onPass: 'keep', onDepthFail: 'keep', onStencilFail: 'keep' };
}

export class FixedFunctionState implements FixedFunction {
  blendSource: Context3DBlendFactor = 'one';
  blendDestination: Context3DBlendFactor = 'zero';
  colorMask = 0b1111;
  cull: Context3DTriangleFace = 'none';
  wireframe = false;
  depthWrite = true;
  depthCompare: Context3DCompareMode = 'less';
  readonly stencilFront: StencilFace = idleFace();
  readonly stencilBack: StencilFace = idleFace();
  stencilReadMask = 255;
  stencilWriteMask = 255;

  setBlend(source: Context3DBlendFactor, destination: Context3DBlendFactor): boolean {
    if (source === this.blendSource && destination === this.blendDestination) return false;
    requireEnum(source, Context3DBlendFactor, 'sourceFactor');
    requireEnum(destination, Context3DBlendFactor, 'destinationFactor');
    this.blendSource = source;
    this.blendDestination = destination;
    return true;
  }

  setColorMask(mask: number): boolean {
    if (mask === this.colorMask) return false;
    this.colorMask = mask;
    return true;
  }

  setCulling(face: Context3DTriangleFace): boolean {
    if (face === this.cull) return false;
    requireEnum(face, Context3DTriangleFace, 'triangleFaceToCull');
    this.cull = face;
    return true;
  }

  setFillMode(mode: Context3DFillMode): boolean {
    requireEnum(mode, Context3DFillMode, 'fillMode');
    if ((mode === 'wireframe') === this.wireframe) return false;
    this.wireframe = !this.wireframe;
    return true;
  }

  setDepth(write: boolean, compare: Context3DCompareMode): boolean {
    if (write === this.depthWrite && compare === this.depthCompare) return false;
    requireEnum(compare, Context3DCompareMode, 'passCompareMode');
    this.depthWrite = write;
    this.depthCompare = compare;
    return true;
  }

  /** A face that is not named keeps its state, but `none` takes both out of the test. */
  setStencil(
    face: Context3DTriangleFace,
    compare: Context3DCompareMode,
    onPass: Context3DStencilAction,
    onDepthFail: Context3DStencilAction,
    onStencilFail: Context3DStencilAction,
  ): boolean {
    const isSet =
      face === 'frontAndBack' &&
      holds(this.stencilFront, compare, onPass, onDepthFail, onStencilFail) &&
      holds(this.stencilBack, compare, onPass, onDepthFail, onStencilFail);
    if (isSet) return false;
    requireEnum(face, Context3DTriangleFace, 'triangleFace');
    requireEnum(compare, Context3DCompareMode, 'compareMode');
    requireEnum(onPass, Context3DStencilAction, 'actionOnBothPass');
    requireEnum(onDepthFail, Context3DStencilAction, 'actionOnDepthFail');
    requireEnum(onStencilFail, Context3DStencilAction, 'actionOnDepthPassStencilFail');
    if (face === 'none') return this.setStencil('frontAndBack', 'always', 'keep', 'keep', 'keep');
    const front = face !== 'back' && update(this.stencilFront, compare, onPass, onDepthFail, onStencilFail);
    const back = face !== 'front' && update(this.stencilBack, compare, onPass, onDepthFail, onStencilFail);
    return front || back;
  }

  setStencilMasks(read: number, write: number): boolean {
    if (read === this.stencilReadMask && write === this.stencilWriteMask) return false;
    this.stencilReadMask = read;
    this.stencilWriteMask = write;
    return true;
  }
}

function holds(
  face: StencilFace,
  compare: Context3DCompareMode,
  onPass: Context3DStencilAction,
  onDepthFail: Context3DStencilAction,
  onStencilFail: Context3DStencilAction,
): boolean {
  const sameFailures = face.onDepthFail === onDepthFail && face.onStencilFail === onStencilFail;
  return sameFailures && face.compare === compare && face.onPass === onPass;
}

function update(
  face: StencilFace,
  compare: Context3DCompareMode,
  onPass: Context3DStencilAction,
  onDepthFail: Context3DStencilAction,
  onStencilFail: Context3DStencilAction,
): boolean {
  if (holds(face, compare, onPass, onDepthFail, onStencilFail)) return false;
  face.compare = compare;
  face.onPass = onPass;
  face.onDepthFail = onDepthFail;
  face.onStencilFail = onStencilFail;
  return true;
}
