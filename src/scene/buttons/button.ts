import { requireInstance } from '../../foundation/arguments.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Image } from '../display/image.ts';
import { Sprite } from '../display/sprite.ts';
import type { MeshStyle } from '../meshes/mesh-style.ts';
import { TextField } from '../text/text-field.ts';
import type { TextFormat } from '../text/text-format.ts';
import type { TextureSmoothing } from '../textures/sampling.ts';
import { Texture } from '../textures/texture.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import { DisplayObjectContainer } from '../tree/display-object-container.ts';
import { ButtonBehavior, type ButtonState } from './button-behavior.ts';

const hasCoarsePointer = (): boolean => globalThis.matchMedia?.('(pointer: coarse)').matches ?? false;

/**
 * Starling's button: a texture for each state, and a text on top. It sends `triggered`, which bubbles. Without a
 * texture of its own, the down state shrinks and the disabled state fades. The themed `Button` is in `/layout`.
 *
 * ```ts
 * const play = stage.addChild(new Button(assets.getTexture('button'), 'Play'));
 * play.textFormat.size = 20;
 * play.addEventListener('triggered', startGame);
 * ```
 */
export class Button extends DisplayObjectContainer {
  scaleWhenDown: number;
  scaleWhenOver = 1;
  alphaWhenDown = 1;
  alphaWhenDisabled: number;
  readonly #textures: Record<ButtonState, Texture | null> = { up: null, down: null, over: null, disabled: null };
  /** What scales and fades with the state. */
  readonly #contents = new Sprite();
  readonly #body: Image;
  readonly #label: TextField;
  #overlay: Sprite | null = null;
  readonly #behavior: ButtonBehavior;

  constructor(
    upState: Texture,
    text = '',
    downState: Texture | null = null,
    overState: Texture | null = null,
    disabledState: Texture | null = null,
  ) {
    requireInstance(upState, Texture, 'upState', 'a Texture');
    super();
    this.scaleWhenDown = downState ? 1 : 0.9;
    this.alphaWhenDisabled = disabledState ? 1 : 0.5;
    this.mouseChildren = false;
    this.#body = this.#contents.addChild(new Image(upState));
    this.#body.pixelSnapping = true;
    this.#label = new TextField(this.#body.width, this.#body.height);
    this.#label.autoScale = true;
    this.#behavior = new ButtonBehavior(this, () => this.#showState(), hasCoarsePointer() ? 44 : 16);
    super.addChild(this.#contents);
    this.#setTexture('up', upState);
    this.#setTexture('down', downState);
    this.#setTexture('over', overState);
    this.#setTexture('disabled', disabledState);
    this.#setText(text);
  }

  get state(): ButtonState {
    return this.#behavior.state;
  }

  set state(value: ButtonState) {
    this.#behavior.state = value;
  }

  get enabled(): boolean {
    return this.#behavior.enabled;
  }

  set enabled(value: boolean) {
    this.#behavior.enabled = value;
  }

  /** Changing a texture keeps the button's size. See `readjustSize`. */
  get upState(): Texture {
    return this.#textures.up as Texture;
  }

  set upState(value: Texture) {
    this.#setTexture('up', value);
  }

  get downState(): Texture | null {
    return this.#textures.down;
  }

  set downState(value: Texture | null) {
    this.#setTexture('down', value);
  }

  get overState(): Texture | null {
    return this.#textures.over;
  }

  set overState(value: Texture | null) {
    this.#setTexture('over', value);
  }

  get disabledState(): Texture | null {
    return this.#textures.disabled;
  }

  set disabledState(value: Texture | null) {
    this.#setTexture('disabled', value);
  }

  /** It shrinks to fit into `textBounds`. */
  get text(): string {
    return this.#label.text;
  }

  set text(value: string) {
    this.#setText(value);
  }

  get textFormat(): TextFormat {
    return this.#label.format;
  }

  set textFormat(value: TextFormat) {
    this.#label.format = value;
  }

  get textStyle(): MeshStyle | null {
    return this.#label.style;
  }

  set textStyle(value: MeshStyle | null) {
    this.#label.style = value;
  }

  /** The area that the text lies in, at first the whole button. Reading gives a copy. */
  get textBounds(): Rectangle {
    return this.#label.bounds;
  }

  set textBounds({ x, y, width, height }: Readonly<Rectangle>) {
    Object.assign(this.#label, { width, height, x, y });
  }

  /** A container above the text, for an icon or a badge. It scales and fades with the state. */
  get overlay(): Sprite {
    this.#overlay ??= this.#contents.addChild(new Sprite());
    return this.#overlay;
  }

  /** Multiplies the textures, and not the text. */
  get color(): number {
    return this.#body.color;
  }

  set color(value: number) {
    this.#body.color = value;
  }

  get style(): MeshStyle {
    return this.#body.style;
  }

  set style(value: MeshStyle | null) {
    this.#body.style = value;
  }

  get textureSmoothing(): TextureSmoothing {
    return this.#body.textureSmoothing;
  }

  set textureSmoothing(value: TextureSmoothing) {
    this.#body.textureSmoothing = value;
  }

  get pixelSnapping(): boolean {
    return this.#body.pixelSnapping;
  }

  set pixelSnapping(value: boolean) {
    this.#body.pixelSnapping = this.#label.pixelSnapping = value;
  }

  /** Keeps the corners of the textures as `width` and `height` change. */
  get scale9Grid(): Rectangle | null {
    return this.#body.scale9Grid;
  }

  set scale9Grid(value: Readonly<Rectangle> | null) {
    this.#body.scale9Grid = value;
  }

  /** A smaller button can be hit as if it had this size. It is 16, or 44 on a touch screen. */
  get minHitAreaSize(): number {
    return this.#behavior.minHitAreaSize;
  }

  set minHitAreaSize(value: number) {
    this.#behavior.minHitAreaSize = value;
  }

  /** How far outside the button a finger may be lifted and still trigger it. */
  get abortDistance(): number {
    return this.#behavior.abortDistance;
  }

  set abortDistance(value: number) {
    this.#behavior.abortDistance = value;
  }

  /** Assigning resizes the textures and the text's area, and so does not stretch the letters. */
  override get width(): number {
    return super.width;
  }

  override set width(value: number) {
    this.#resize(() => (this.#body.width = value / (Math.abs(this.scaleX) || 1)));
  }

  override get height(): number {
    return super.height;
  }

  override set height(value: number) {
    this.#resize(() => (this.#body.height = value / (Math.abs(this.scaleY) || 1)));
  }

  /** Takes the size of the current texture. */
  readjustSize(resetTextBounds = true): void {
    if (resetTextBounds) this.#resize(() => this.#body.readjustSize());
    else this.#body.readjustSize();
    this.#showState();
  }

  override hitTest(localPoint: Readonly<Point>): DisplayObject | null {
    return super.hitTest(localPoint) ?? this.#behavior.hitTest(localPoint);
  }

  override dispose(): void {
    if (!this.#label.parent) this.#label.dispose();
    super.dispose();
  }

  #setText(text: string): void {
    this.#label.text = text;
    if (!text) this.#label.removeFromParent();
    else if (!this.#label.parent) this.#contents.addChildAt(this.#label, 1);
  }

  #setTexture(state: ButtonState, texture: Texture | null): void {
    if (texture || state === 'up') requireInstance(texture, Texture, `${state}State`, 'a Texture');
    this.#textures[state] = texture;
    this.#showState();
  }

  /** Changes the body's size, and the text's area in proportion. */
  #resize(change: () => void): void {
    const [body, label] = [this.#body, this.#label];
    const before = body.bounds;
    change();
    const [across, down] = [body.width / before.width, body.height / before.height];
    const isKnown = Number.isFinite(across + down);
    Object.assign(label, {
      x: isKnown ? label.x * across : 0,
      y: isKnown ? label.y * down : 0,
      width: isKnown ? label.width * across : body.width,
      height: isKnown ? label.height * down : body.height,
    });
    this.#showState();
  }

  #showState(): void {
    const [body, contents, { state }] = [this.#body, this.#contents, this.#behavior];
    body.texture = this.#textures[state] ?? this.#textures.up;
    // A texture's pivot is meant for the whole button.
    if (body.pivotX !== 0 || body.pivotY !== 0) {
      [this.pivotX, this.pivotY] = [body.pivotX, body.pivotY];
      body.pivotX = body.pivotY = 0;
    }
    contents.scale = state === 'down' ? this.scaleWhenDown : state === 'over' ? this.scaleWhenOver : 1;
    contents.alpha = state === 'down' ? this.alphaWhenDown : state === 'disabled' ? this.alphaWhenDisabled : 1;
    contents.x = (body.width * (1 - contents.scale)) / 2;
    contents.y = (body.height * (1 - contents.scale)) / 2;
  }
}
