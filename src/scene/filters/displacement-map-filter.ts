import { invalidParameter, requireInstance, show, type ValueOf } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import type { Context3D } from '../../index.ts';
import type { Sides } from '../geometry/extent.ts';
import { Program } from '../gpu/program.ts';
import type { Painter } from '../rendering/painter.ts';
import { bindTexture, samplerOf } from '../textures/sampling.ts';
import { Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import { FilterEffect } from './filter-effect.ts';
import { type FilterHelper, ORIGIN } from './filter-helper.ts';
import { CHANGE, FragmentFilter, OWN_REACH } from './fragment-filter.ts';
import { checkedNumber } from './settings.ts';

export const BitmapDataChannel = { RED: 1, GREEN: 2, BLUE: 4, ALPHA: 8 } as const;
export type BitmapDataChannel = ValueOf<typeof BitmapDataChannel>;

const MIDDLE = 128 / 255;

/** The map may be any part of an atlas, so it is wrapped and clamped here rather than by the sampler. */
function fragmentFor(map: Texture, repeats: boolean): string {
  return `
    mul ft0, v0.xyxy, fc0.xyxy
    add ft0, ft0, fc0.zwzw
    ${repeats ? 'frc ft0, ft0' : ''}
    max ft0, ft0, fc1.xyxy
    min ft0, ft0, fc1.zwzw
    mul ft0, ft0.xxyy, fc2
    add ft0, ft0.xyxy, ft0.zwzw
    add ft0, ft0, fc3.xyxy
    ${FilterEffect.tex('ft1', 'ft0', 1, map)}
    dp4 ft0.x, ft1, fc4
    dp4 ft0.y, ft1, fc5
    add ft0, ft0.xyxy, fc3.zwzw
    add ft0, ft0, v0.xyxy
    tex oc, ft0, fs0 <2d>`;
}

class DisplacementEffect extends FilterEffect {
  map: Texture = null as never;
  repeats = false;
  constants: readonly number[] = [];

  override get programName(): string {
    return `${super.programName} ${this.repeats} ${this.map.format} ${this.map.premultipliedAlpha}`;
  }

  protected override createProgram(): Program {
    return Program.fromSource(FilterEffect.STD_VERTEX_SHADER, fragmentFor(this.map, this.repeats));
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    bindTexture(1, this.map[STORAGE], samplerOf('bilinear', false));
    context.setProgramConstantsFromVector('fragment', 0, this.constants);
  }

  protected override afterDraw(context: Context3D): void {
    context.setTextureAt(1, null);
    super.afterDraw(context);
  }
}

function checkedChannel(value: BitmapDataChannel | 0): BitmapDataChannel | 0 {
  if ([0, 1, 2, 4, 8].includes(value)) return value;
  throw invalidParameter(`The component is ${show(value)}. Use a BitmapDataChannel, or 0 for none.`);
}

/** The weights of a map's premultiplied channels, and a constant, that give a displacement. A clear texel gives none. */
function weightsOf(channel: BitmapDataChannel | 0, distance: number): [weights: number[], constant: number] {
  const factor = channel ? (distance * 255) / 256 : 0;
  const weights = [1, 2, 4, 8].map((bit) => (bit === channel ? factor : 0));
  return channel === BitmapDataChannel.ALPHA ? [weights, -MIDDLE * factor] : [weights.with(3, -MIDDLE * factor), 0];
}

/** Each pixel shows the one that lies `(channel - 128) * scale / 256` points away, by the channels of a map. */
export class DisplacementMapFilter extends FragmentFilter {
  readonly #settings = {
    mapTexture: null as never as Texture,
    componentX: 0 as BitmapDataChannel | 0,
    componentY: 0 as BitmapDataChannel | 0,
    scaleX: 0,
    scaleY: 0,
    mapX: 0,
    mapY: 0,
    mapScaleX: 1,
    mapScaleY: 1,
    mapRepeat: false,
  };

  constructor(
    mapTexture: Texture,
    componentX: BitmapDataChannel | 0 = 0,
    componentY: BitmapDataChannel | 0 = 0,
    scaleX = 0,
    scaleY = 0,
  ) {
    super();
    Object.assign(this, { mapTexture, componentX, componentY, scaleX, scaleY });
  }

  get mapTexture(): Texture {
    return this.#settings.mapTexture;
  }

  set mapTexture(value: Texture) {
    requireInstance(value, Texture, 'mapTexture', 'a Texture');
    this[CHANGE](this.#settings, 'mapTexture', value);
  }

  get componentX(): BitmapDataChannel | 0 {
    return this.#settings.componentX;
  }

  set componentX(value: BitmapDataChannel | 0) {
    this[CHANGE](this.#settings, 'componentX', checkedChannel(value));
  }

  get componentY(): BitmapDataChannel | 0 {
    return this.#settings.componentY;
  }

  set componentY(value: BitmapDataChannel | 0) {
    this[CHANGE](this.#settings, 'componentY', checkedChannel(value));
  }

  get scaleX(): number {
    return this.#settings.scaleX;
  }

  set scaleX(value: number) {
    this[CHANGE](this.#settings, 'scaleX', checkedNumber(value, 'scaleX'));
  }

  get scaleY(): number {
    return this.#settings.scaleY;
  }

  set scaleY(value: number) {
    this[CHANGE](this.#settings, 'scaleY', checkedNumber(value, 'scaleY'));
  }

  /** Where the map starts, in points from the top left of the object's bounds. */
  get mapX(): number {
    return this.#settings.mapX;
  }

  set mapX(value: number) {
    this[CHANGE](this.#settings, 'mapX', checkedNumber(value, 'mapX', -1e9, 1e9));
  }

  get mapY(): number {
    return this.#settings.mapY;
  }

  set mapY(value: number) {
    this[CHANGE](this.#settings, 'mapY', checkedNumber(value, 'mapY', -1e9, 1e9));
  }

  get mapScaleX(): number {
    return this.#settings.mapScaleX;
  }

  set mapScaleX(value: number) {
    this[CHANGE](this.#settings, 'mapScaleX', checkedNumber(value, 'mapScaleX', 1e-4));
  }

  get mapScaleY(): number {
    return this.#settings.mapScaleY;
  }

  set mapScaleY(value: number) {
    this[CHANGE](this.#settings, 'mapScaleY', checkedNumber(value, 'mapScaleY', 1e-4));
  }

  /** Otherwise the map's edges go on for ever. */
  get mapRepeat(): boolean {
    return this.#settings.mapRepeat;
  }

  set mapRepeat(value: boolean) {
    this[CHANGE](this.#settings, 'mapRepeat', value);
  }

  /** @internal */
  protected override get [OWN_REACH](): Sides {
    const [x, y] = [this.scaleX, this.scaleY].map((scale) => Math.ceil(Math.abs(scale) / 2) + 1);
    return [x, x, y, y];
  }

  override process(painter: Painter, helper: FilterHelper, input0: Texture): Texture {
    const { mapTexture: map, mapX, mapY, mapScaleX, mapScaleY, mapRepeat: repeats } = this.#settings;
    const { width, height } = input0.root;
    const [mapWidth, mapHeight] = [map.width * mapScaleX, map.height * mapScaleY];
    const [insetX, insetY] = [0.5 / map.nativeWidth, 0.5 / map.nativeHeight];
    const toRoot = map.transformationMatrixToRoot?.clone() ?? new Matrix();
    if (map[STORAGE].isPaddedOn(painter.context)) toRoot.scale(map[STORAGE].usedWidth, map[STORAGE].usedHeight);
    const [weightsX, constantX] = weightsOf(this.componentX, this.scaleX / width);
    const [weightsY, constantY] = weightsOf(this.componentY, this.scaleY / height);
    const constants = [
      ...[
        width / mapWidth,
        height / mapHeight,
        -(helper[ORIGIN][0] + mapX) / mapWidth,
        -(helper[ORIGIN][1] + mapY) / mapHeight,
      ],
      ...[insetX, insetY, 1 - insetX, 1 - insetY],
      ...[toRoot.a, toRoot.b, toRoot.c, toRoot.d, toRoot.tx, toRoot.ty, constantX, constantY],
      ...weightsX,
      ...weightsY,
    ];
    Object.assign(this.effect, { map, repeats, constants });
    return super.process(painter, helper, input0);
  }

  protected override createEffect(): FilterEffect {
    return new DisplacementEffect();
  }
}
