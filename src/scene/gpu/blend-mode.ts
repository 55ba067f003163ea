import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Context3D, Context3DBlendFactor } from '../../index.ts';
import type { Painter } from '../rendering/painter.ts';
import { currentPainter } from './current-painter.ts';

/** A named pair of blend factors, for premultiplied colours. */
export class BlendMode {
  /** The parent's mode. */
  static readonly AUTO = 'auto';
  /** Replaces what is there. */
  static readonly NONE = 'none';
  static readonly NORMAL = 'normal';
  static readonly ADD = 'add';
  static readonly MULTIPLY = 'multiply';
  static readonly SCREEN = 'screen';
  /** Clears a render target where the object is opaque. */
  static readonly ERASE = 'erase';
  /** Keeps a render target only where the object is opaque, within the object's triangles. */
  static readonly MASK = 'mask';
  /** Draws beneath what a render target holds. */
  static readonly BELOW = 'below';

  static readonly #modes = new Map(
    [
      new BlendMode('none', 'one', 'zero'),
      new BlendMode('normal', 'one', 'oneMinusSourceAlpha'),
      new BlendMode('add', 'one', 'one'),
      new BlendMode('multiply', 'destinationColor', 'oneMinusSourceAlpha'),
      new BlendMode('screen', 'one', 'oneMinusSourceColor'),
      new BlendMode('erase', 'zero', 'oneMinusSourceAlpha'),
      new BlendMode('mask', 'zero', 'sourceAlpha'),
      new BlendMode('below', 'oneMinusDestinationAlpha', 'one'),
    ].map((mode) => [mode.name, mode]),
  );

  private constructor(
    readonly name: string,
    readonly sourceFactor: Context3DBlendFactor,
    readonly destinationFactor: Context3DBlendFactor,
  ) {}

  static get(name: string): BlendMode {
    const mode = BlendMode.#modes.get(name);
    if (mode) return mode;
    const known = [...BlendMode.#modes.keys()].join(', ');
    throw invalidParameter(`There is no blend mode ${show(name)}. Use one of ${known}, or BlendMode.register().`);
  }

  static isRegistered(name: string): boolean {
    return BlendMode.#modes.has(name);
  }

  /** Adds a mode for every stage, or replaces one. */
  static register(name: string, source: Context3DBlendFactor, destination: Context3DBlendFactor): BlendMode {
    const mode = new BlendMode(name, source, destination);
    BlendMode.#modes.set(name, mode);
    return mode;
  }

  activate(context: Context3D = currentPainter().context): void {
    context.setBlendFactors(this.sourceFactor, this.destinationFactor);
  }

  toString(): string {
    return this.name;
  }
}

/** `prepareToDraw` with another blend mode than the state's, unless it is "auto". */
export function prepareToBlend(painter: Painter, blendMode: string): void {
  painter.prepareToDraw();
  if (blendMode !== 'auto') BlendMode.get(blendMode).activate(painter.context);
}
