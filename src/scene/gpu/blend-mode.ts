import { invalidParameter, show } from '../../foundation/arguments.ts';
import type { Context3D, Context3DBlendFactor } from '../../index.ts';
import type { Painter } from '../rendering/painter.ts';
import { createFormulas } from './blend-formulas.ts';
import { currentPainter } from './current-painter.ts';

export const NEEDS_LAYER = Symbol('needsLayer');
export const FORMULA = Symbol('formula');

/**
 * How an object mixes with what lies beneath it. The modes up to `below` are pairs of blend factors for premultiplied
 * colours, which descendants inherit and which cost nothing. Those from `layer` on draw the object into a texture
 * first, and blend that as one. CSS's modes go by their own names, such as "color-dodge" and "soft-light".
 *
 * ```ts
 * ghost.blendMode = BlendMode.LAYER; // its parts no longer show through each other
 * ghost.alpha = 0.5;
 * ```
 */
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
  /** Applies alpha to the object as a whole, and keeps the blend modes within it from reaching what lies beneath. */
  static readonly LAYER = 'layer';
  /** Multiplies the layer that holds the object by the object's alpha, within the object's bounds. */
  static readonly ALPHA = 'alpha';
  static readonly LIGHTEN = 'lighten';
  static readonly DARKEN = 'darken';
  static readonly DIFFERENCE = 'difference';
  static readonly SUBTRACT = 'subtract';
  /** Inverts what lies beneath, whatever the object's colour. */
  static readonly INVERT = 'invert';
  static readonly OVERLAY = 'overlay';
  static readonly HARDLIGHT = 'hardlight';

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
      new BlendMode('plus-lighter', 'one', 'one', true),
      new BlendMode('layer', 'one', 'oneMinusSourceAlpha', true),
      new BlendMode('alpha', 'zero', 'sourceAlpha', true),
      ...Object.entries(createFormulas()).map(
        ([name, formula]) => new BlendMode(name, 'one', 'oneMinusSourceAlpha', true, formula),
      ),
    ].map((mode) => [mode.name, mode]),
  );

  /** @internal */
  readonly [NEEDS_LAYER]: boolean;
  /** @internal AGAL that stands in for the factors. */
  readonly [FORMULA]: string | null;

  private constructor(
    readonly name: string,
    readonly sourceFactor: Context3DBlendFactor,
    readonly destinationFactor: Context3DBlendFactor,
    needsLayer = false,
    formula: string | null = null,
  ) {
    this[NEEDS_LAYER] = needsLayer;
    this[FORMULA] = formula;
  }

  static get(name: string): BlendMode {
    const mode = BlendMode.#modes.get(name);
    if (mode) return mode;
    const known = [...BlendMode.#modes.keys()].join(', ');
    throw invalidParameter(`There is no blend mode ${show(name)}. Use one of ${known}, or BlendMode.register().`);
  }

  static getAll(): BlendMode[] {
    return [...BlendMode.#modes.values()];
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
