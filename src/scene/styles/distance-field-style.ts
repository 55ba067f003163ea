import { invalidParameter, requireEnum, show, type ValueOf } from '../../foundation/arguments.ts';
import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { MeshEffect } from '../effects/mesh-effect.ts';
import type { RenderState } from '../effects/render-state.ts';
import { scaleOf } from '../geometry/matrices.ts';
import { countOf } from '../geometry/mesh-subset.ts';
import type { VertexDataFormat } from '../geometry/vertex-data-format.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { MeshBatch } from '../meshes/mesh-batch.ts';
import { GEOMETRY } from '../meshes/mesh-geometry.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import { DISTANCE_FIELD_FORMAT, DistanceFieldEffect } from './distance-field-effect.ts';
import { rescaleSoftness, writeSettings } from './distance-field-vertices.ts';

export const ADAPT_TO_FIELD = Symbol('adaptToField');

const MODES = { BASIC: 'basic', OUTLINE: 'outline', GLOW: 'glow', SHADOW: 'shadow' } as const;
export type DistanceFieldMode = ValueOf<typeof MODES>;

const DEFAULTS = {
  mode: 'basic' as DistanceFieldMode,
  multiChannel: false,
  threshold: 0.5,
  softness: 0.125,
  alpha: 1,
  outerThreshold: 0,
  outerAlphaStart: 0,
  outerAlphaEnd: 0,
  outerColor: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
};
type Settings = typeof DEFAULTS;

/**
 * Draws a texture that holds each pixel's distance from an edge, so the shape is sharp at any scale. It can add an
 * outline, a glow or a shadow in the same pass. Meshes with one texture and one mode share a draw.
 */
export class DistanceFieldStyle extends MeshStyle {
  static override readonly VERTEX_FORMAT: VertexDataFormat = DISTANCE_FIELD_FORMAT;
  static readonly MODE_BASIC = 'basic';
  static readonly MODE_OUTLINE = 'outline';
  static readonly MODE_GLOW = 'glow';
  static readonly MODE_SHADOW = 'shadow';

  #settings: Readonly<Settings> = DEFAULTS;
  #softnessGiven = false;

  /** `softness` should be 1 divided by the field's spread in points. Left out, it is 0.125, or what suits a text's font. */
  constructor(softness?: number, threshold = 0.5) {
    super();
    if (softness !== undefined) this.softness = softness;
    if (threshold !== this.threshold) this.threshold = threshold;
  }

  override get vertexFormat(): VertexDataFormat {
    return DISTANCE_FIELD_FORMAT;
  }

  /** The `setup…` methods set this along with values that suit it. */
  get mode(): DistanceFieldMode {
    return this.#settings.mode;
  }

  set mode(value: DistanceFieldMode) {
    requireEnum(value, MODES, 'mode');
    this.#change({ mode: value });
  }

  /** Whether the distance is the median of red, green and blue, which keeps corners sharp. */
  get multiChannel(): boolean {
    return this.#settings.multiChannel;
  }

  set multiChannel(value: boolean) {
    this.#change({ multiChannel: value });
  }

  /** The field's value at the edge of the shape, from 0 (outside) to 1 (inside). */
  get threshold(): number {
    return this.#settings.threshold;
  }

  set threshold(value: number) {
    this.#change({ threshold: value });
  }

  /** The range of values that the edge fades across at one pixel to a point. It follows the scale on screen. */
  get softness(): number {
    return this.#settings.softness;
  }

  set softness(value: number) {
    this.#change({ softness: value });
    this.#softnessGiven = true;
  }

  /** The alpha of the inner area alone. */
  get alpha(): number {
    return this.#settings.alpha;
  }

  set alpha(value: number) {
    this.#change({ alpha: value });
  }

  /** Where the outline, the glow or the shadow ends. */
  get outerThreshold(): number {
    return this.#settings.outerThreshold;
  }

  set outerThreshold(value: number) {
    this.#change({ outerThreshold: value });
  }

  /** The outer area's alpha at `threshold`. */
  get outerAlphaStart(): number {
    return this.#settings.outerAlphaStart;
  }

  set outerAlphaStart(value: number) {
    this.#change({ outerAlphaStart: value });
  }

  /** The outer area's alpha at `outerThreshold`. */
  get outerAlphaEnd(): number {
    return this.#settings.outerAlphaEnd;
  }

  set outerAlphaEnd(value: number) {
    this.#change({ outerAlphaEnd: value });
  }

  /** The colour of the outline, the glow or the shadow. */
  get outerColor(): number {
    return this.#settings.outerColor;
  }

  set outerColor(value: number) {
    this.#change({ outerColor: value });
  }

  /** In points. A shadow is cut off at the edge of the mesh. */
  get shadowOffsetX(): number {
    return this.#settings.shadowOffsetX;
  }

  set shadowOffsetX(value: number) {
    this.#change({ shadowOffsetX: value });
  }

  /** In points, downwards. */
  get shadowOffsetY(): number {
    return this.#settings.shadowOffsetY;
  }

  set shadowOffsetY(value: number) {
    this.#change({ shadowOffsetY: value });
  }

  setupBasic(): void {
    this.mode = 'basic';
  }

  /** `width` is a range of the field's values, so it can be no more than `threshold`. */
  setupOutline(width = 0.25, color = 0, alpha = 1): void {
    this.#change({ ...this.#outerArea(width, color, alpha), mode: 'outline', outerAlphaEnd: alpha });
  }

  setupGlow(blur = 0.2, color = 0xffff00, alpha = 0.5): void {
    this.#change({ ...this.#outerArea(blur, color, alpha), mode: 'glow' });
  }

  setupDropShadow(blur = 0.2, offsetX = 2, offsetY = 2, color = 0, alpha = 0.5): void {
    this.#change({
      ...this.#outerArea(blur, color, alpha),
      mode: 'shadow',
      shadowOffsetX: offsetX,
      shadowOffsetY: offsetY,
    });
  }

  override copyFrom(other: MeshStyle): void {
    super.copyFrom(other);
    if (!(other instanceof DistanceFieldStyle)) return;
    this.#settings = other.#settings;
    this.#softnessGiven = other.#softnessGiven;
    this.setVertexDataChanged();
  }

  override createEffect(): MeshEffect {
    return new DistanceFieldEffect();
  }

  override updateEffect(effect: MeshEffect, state: RenderState): void {
    super.updateEffect(effect, state);
    const { mode, multiChannel } = this;
    Object.assign(effect, { mode, multiChannel, pixelScale: currentPainter().pixelScale });
  }

  override canBatchWith(other: MeshStyle): boolean {
    if (!(other instanceof DistanceFieldStyle)) return false;
    return other.mode === this.mode && other.multiChannel === this.multiChannel && super.canBatchWith(other);
  }

  override batchVertexData(
    targetStyle: MeshStyle,
    targetVertexID = 0,
    matrix: Readonly<Matrix> | null = null,
    vertexID = 0,
    numVertices = -1,
  ): void {
    // An image may have made its vertices afresh. A batch's hold the settings of the meshes that went into it.
    if (!(this.target instanceof MeshBatch)) this.#writeVertices();
    super.batchVertexData(targetStyle, targetVertexID, matrix, vertexID, numVertices);
    const batch = targetStyle.target?.[GEOMETRY].vertices;
    if (!matrix || !batch?.hasAttribute('edges')) return;
    const count = countOf(vertexID, numVertices, this.target?.numVertices ?? 0);
    rescaleSoftness(batch, targetVertexID, count, scaleOf(matrix) || 1);
  }

  /** @internal Takes what a font knows of its field. `spread` is in points at the text's size. */
  [ADAPT_TO_FIELD](multiChannel: boolean, spread: number): void {
    this.#settings = { ...this.#settings, multiChannel, softness: this.#softnessGiven ? this.softness : 1 / spread };
  }

  protected override onTargetAssigned(): void {
    if (this.target instanceof MeshBatch) this.#writeVertices();
  }

  #outerArea(range: number, outerColor: number, outerAlphaStart: number): Partial<Settings> {
    const outerThreshold = Math.min(Math.max(this.threshold - range, 0), this.threshold);
    return { outerThreshold, outerColor, outerAlphaStart, outerAlphaEnd: 0, shadowOffsetX: 0, shadowOffsetY: 0 };
  }

  #change(changes: Partial<Settings>): void {
    for (const [name, value] of Object.entries(changes)) {
      if (typeof DEFAULTS[name as keyof Settings] === 'number' && !Number.isFinite(value)) {
        throw invalidParameter(`A distance field style's ${name} is a finite number, not ${show(value)}.`);
      }
    }
    this.#settings = { ...this.#settings, ...changes };
    this.onTargetAssigned();
    this.setVertexDataChanged();
  }

  #writeVertices(): void {
    if (this.target) writeSettings(this.target.vertexData, this.target[GEOMETRY].indices, this);
  }
}
