import { invalidParameter, outOfBounds, show } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import type { Animatable } from '../animation/juggler.ts';
import type { Texture } from '../textures/texture.ts';
import { STOP_CLIP } from '../tree/display-object-container.ts';
import { Image } from './image.ts';

export type FrameAction = (clip: MovieClip, frameID: number) => void;

interface Frame {
  texture: Texture;
  duration: number;
  action: FrameAction | null;
}

function checkedRate(value: number, name: string): number {
  if (value >= 1e-4 && value <= 1e4) return value;
  throw invalidParameter(`${name} is ${show(value)}. Use 0.0001 to 10000.`);
}

/**
 * An image that shows textures in turn. Add it to a `Juggler` to run it. Frames count from 0.
 * It sends `complete` each time the last frame ends.
 */
export class MovieClip extends Image implements Animatable {
  loop = true;
  readonly #frames: Frame[];
  #frameDuration: number;
  #index = 0;
  /** Seconds into the current frame. */
  #time = 0;
  #playing = true;
  /** Whether the current frame's action is still to run. */
  #entering = true;

  constructor(textures: readonly Texture[], fps = 12) {
    if (!textures?.length) throw invalidParameter('A MovieClip needs at least one texture.');
    super(textures[0]);
    this.#frameDuration = 1 / checkedRate(fps, 'fps');
    this.#frames = textures.map((texture) => ({ texture, duration: this.#frameDuration, action: null }));
  }

  get numFrames(): number {
    return this.#frames.length;
  }

  get currentFrame(): number {
    return this.#index;
  }

  set currentFrame(frameID: number) {
    this.texture = this.#frameAt(frameID).texture;
    this.#index = frameID;
    this.#time = 0;
    this.#entering = true;
  }

  /** In seconds. */
  get totalTime(): number {
    return this.#startOf(this.#frames.length);
  }

  get currentTime(): number {
    return this.#startOf(this.#index) + this.#time;
  }

  set currentTime(value: number) {
    if (!(value >= 0 && value <= this.totalTime))
      throw outOfBounds(`The clip lasts ${this.totalTime} s, not ${value}.`);
    let [index, time] = [0, value];
    for (; index < this.#frames.length - 1 && time >= this.#frames[index].duration; index++)
      time -= this.#frames[index].duration;
    this.currentFrame = index;
    this.#time = time;
  }

  /** Changing it scales every frame's duration. */
  get fps(): number {
    return 1 / this.#frameDuration;
  }

  set fps(value: number) {
    const stretch = 1 / checkedRate(value, 'fps') / this.#frameDuration;
    this.#frameDuration *= stretch;
    this.#time *= stretch;
    for (const frame of this.#frames) frame.duration *= stretch;
  }

  get isPlaying(): boolean {
    return this.#playing && !this.isComplete;
  }

  get isComplete(): boolean {
    return !this.loop && this.#index === this.#frames.length - 1 && this.#time >= this.#frames[this.#index].duration;
  }

  play(): void {
    this.#playing = true;
  }

  pause(): void {
    this.#playing = false;
  }

  /** Pauses and goes back to the first frame. */
  stop(): void {
    this.#playing = false;
    this.currentFrame = 0;
  }

  addFrame(texture: Texture, duration = this.#frameDuration): void {
    this.addFrameAt(this.#frames.length, texture, duration);
  }

  addFrameAt(frameID: number, texture: Texture, duration = this.#frameDuration): void {
    if (frameID !== this.#frames.length) this.#frameAt(frameID);
    this.#frames.splice(frameID, 0, { texture, duration: checkedRate(duration, 'duration'), action: null });
    if (frameID <= this.#index) this.#index++;
  }

  removeFrameAt(frameID: number): void {
    this.#frameAt(frameID);
    if (this.#frames.length === 1) throw new IllegalOperationError('A MovieClip needs at least one frame.');
    this.#frames.splice(frameID, 1);
    if (frameID < this.#index) this.#index--;
    else if (frameID === this.#index) this.currentFrame = Math.min(frameID, this.#frames.length - 1);
  }

  getFrameTexture(frameID: number): Texture {
    return this.#frameAt(frameID).texture;
  }

  setFrameTexture(frameID: number, texture: Texture): void {
    this.#frameAt(frameID).texture = texture;
    if (frameID === this.#index) this.texture = texture;
  }

  getFrameDuration(frameID: number): number {
    return this.#frameAt(frameID).duration;
  }

  setFrameDuration(frameID: number, duration: number): void {
    this.#frameAt(frameID).duration = checkedRate(duration, 'duration');
  }

  getFrameAction(frameID: number): FrameAction | null {
    return this.#frameAt(frameID).action;
  }

  /** The action runs whenever playing reaches the frame. */
  setFrameAction(frameID: number, action: FrameAction | null): void {
    this.#frameAt(frameID).action = action;
  }

  /** Keeps showing the same picture. */
  reverseFrames(): void {
    this.#frames.reverse();
    this.#index = this.#frames.length - 1 - this.#index;
    this.#time = this.#frames[this.#index].duration - this.#time;
  }

  advanceTime(passedTime: number): void {
    let left = Number.isFinite(passedTime) ? passedTime : 0;
    while (this.isPlaying) {
      const frame = this.#frames[this.#index];
      if (this.#entering) {
        this.#entering = false;
        frame.action?.(this, this.#index);
        // An action that jumps ends the step, so that two which jump to each other cannot spin.
        if (this.#entering || !this.#playing) return;
      }
      const remaining = frame.duration - this.#time;
      if (left < remaining - 1e-9) {
        this.#time += left;
        return;
      }
      left -= remaining;
      const isLast = this.#index === this.#frames.length - 1;
      if (isLast && !this.loop) this.#time = frame.duration;
      else this.currentFrame = isLast ? 0 : this.#index + 1;
      if (isLast) this.dispatchEvent(new Event('complete'));
    }
  }

  /** @internal Holds the current frame, as Flash's `stop` does. */
  [STOP_CLIP](): void {
    this.pause();
  }

  #startOf(frameID: number): number {
    return this.#frames.slice(0, frameID).reduce((sum, { duration }) => sum + duration, 0);
  }

  #frameAt(frameID: number): Frame {
    const frame = Number.isInteger(frameID) ? this.#frames[frameID] : undefined;
    if (frame) return frame;
    throw outOfBounds(`There is no frame ${show(frameID)} among ${this.#frames.length}.`);
  }
}
