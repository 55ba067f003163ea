import { invalidParameter, outOfBounds, show, wrongType } from '../../foundation/arguments.ts';
import { IllegalOperationError } from '../../foundation/errors.ts';
import { Event } from '../../foundation/events/event.ts';
import type { Animatable } from '../animation/juggler.ts';
import type { Sound } from '../sound/sound.ts';
import type { SoundTransform } from '../sound/sound-transform.ts';
import { frameDurations } from '../textures/frame-durations.ts';
import type { Texture } from '../textures/texture.ts';
import { STOP_CLIP } from '../tree/display-object-container.ts';
import { Image } from './image.ts';

export type FrameAction = (clip: MovieClip, frameID: number) => void;

interface Frame {
  texture: Texture;
  duration: number;
  action: FrameAction | null;
  sound: Sound | null;
}

/** Sums of frame times fall a hair short. */
const TOLERANCE = 1e-9;

function checkedRate(value: number, name: string): number {
  if (value >= 1e-4 && value <= 1e4) return value;
  throw invalidParameter(`${name} is ${show(value)}. Use 0.0001 to 10000.`);
}

/** Asking for the method, not the class, keeps `Sound` out of a bundle that does not use it. */
function checkedSound(sound: Sound | null | undefined): Sound | null {
  if (sound && !sound.play) throw wrongType(sound, 'sound', 'a Sound');
  return sound ?? null;
}

const checkedDuration = (value: number): number => (value === 0 ? 0 : checkedRate(value, 'duration'));

/**
 * An image that shows textures in turn. Add it to a `Juggler` to run it. Frames count from 0.
 * It sends `complete` each time the last frame ends, while that frame still shows.
 *
 * ```ts
 * const hero = stage.addChild(new MovieClip(atlas.getTextures('walk'), 12));
 * hero.setFrameSound(3, footstep);
 * stage.juggler.add(hero);
 * ```
 */
export class MovieClip extends Image implements Animatable {
  loop = true;
  readonly #frames: Frame[];
  #frameDuration: number;
  #index = 0;
  /** Seconds into the current frame. */
  #time = 0;
  #playing = true;
  /** Whether it has yet to play, since it was made or stopped. The first step then runs the current frame's action. */
  #isRewound = true;
  /** Whether the last frame has run out. */
  #isAtEnd = false;
  #muted = false;
  #soundTransform: SoundTransform | null = null;

  /** Without `fps`, a frame lasts as long as its atlas says, or else a twelfth of a second. */
  constructor(textures: readonly Texture[], fps?: number) {
    if (!textures?.length) throw invalidParameter('A MovieClip needs at least one texture.');
    super(textures[0]);
    const ownDurationOf = (texture: Texture) => (fps === undefined ? frameDurations.get(texture) : undefined);
    this.#frameDuration = ownDurationOf(textures[0]) ?? 1 / checkedRate(fps === undefined ? 12 : fps, 'fps');
    this.#frames = textures.map((texture) => {
      return { texture, duration: ownDurationOf(texture) ?? this.#frameDuration, action: null, sound: null };
    });
  }

  get numFrames(): number {
    return this.#frames.length;
  }

  /** Assigning runs neither the frame's action nor its sound. */
  get currentFrame(): number {
    return this.#index;
  }

  set currentFrame(frameID: number) {
    this.texture = this.#frameAt(frameID).texture;
    this.#index = frameID;
    this.#time = 0;
    this.#isAtEnd = false;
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
    this.#isAtEnd = value === this.totalTime;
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
    return !this.loop && this.#isAtEnd;
  }

  /** Keeps the frames' sounds from playing. */
  get muted(): boolean {
    return this.#muted;
  }

  set muted(value: boolean) {
    this.#muted = value;
  }

  /** The volume and balance of the frames' sounds. */
  get soundTransform(): SoundTransform | null {
    return this.#soundTransform;
  }

  set soundTransform(value: SoundTransform | null) {
    this.#soundTransform = value;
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
    this.#isRewound = true;
    this.currentFrame = 0;
  }

  /**
   * Takes a duration or, as in Starling, a sound or null and then a duration.
   * A duration is in seconds. By default, and with -1, it follows from `fps`.
   */
  addFrame(texture: Texture, durationOrSound?: number | Sound | null, duration = -1): void {
    const given = duration === -1 ? this.#frameDuration : duration;
    this.addFrameAt(this.#frames.length, texture, durationOrSound ?? given, duration);
  }

  addFrameAt(frameID: number, texture: Texture, durationOrSound: number | Sound | null = null, duration = -1): void {
    if (frameID !== this.#frames.length) this.#frameAt(frameID);
    const [sound, given] =
      typeof durationOrSound === 'number' ? [null, durationOrSound] : [checkedSound(durationOrSound), duration];
    const seconds = given === -1 ? this.#frameDuration : checkedDuration(given);
    this.#frames.splice(frameID, 0, { texture, duration: seconds, action: null, sound });
    // A clip that has played keeps its picture.
    if (this.#isRewound && frameID === 0 && this.#index === 0 && this.#time === 0) this.currentFrame = 0;
    else if (frameID <= this.#index) this.#index++;
    else this.#isAtEnd = false;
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
    this.#frameAt(frameID).duration = checkedDuration(duration);
    if (frameID !== this.#index) return;
    this.#time = Math.min(this.#time, duration);
    this.#isAtEnd &&= this.#time === duration;
  }

  getFrameSound(frameID: number): Sound | null {
    return this.#frameAt(frameID).sound;
  }

  /** The sound plays whenever playing reaches the frame. */
  setFrameSound(frameID: number, sound: Sound | null): void {
    this.#frameAt(frameID).sound = checkedSound(sound);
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
    this.#isAtEnd = this.#index === this.#frames.length - 1 && this.#time === this.#frames[this.#index].duration;
  }

  advanceTime(passedTime: number): void {
    let left = Number.isFinite(passedTime) ? passedTime : 0;
    if (this.#isRewound && this.isPlaying) {
      this.#isRewound = false;
      this.#enterFrame();
    }
    // An action or a listener may seek, and the rest of the step then goes on from there. Frames that take no time
    // are counted, so that a loop of nothing else cannot spin.
    for (let instants = 0; this.isPlaying && !this.#isRewound && instants <= this.#frames.length;) {
      const { duration } = this.#frames[this.#index];
      const remaining = duration - this.#time;
      if (left < remaining - TOLERANCE) {
        this.#time += left;
        return;
      }
      left -= remaining;
      instants = remaining > 0 ? 0 : instants + 1;
      if (this.#index < this.#frames.length - 1 || this.#isAtEnd) {
        this.currentFrame = this.#isAtEnd ? 0 : this.#index + 1;
        this.#enterFrame();
      } else {
        this.#time = duration;
        this.#isAtEnd = true;
        this.dispatchEvent(new Event('complete'));
      }
    }
  }

  /** @internal Holds the current frame, as Flash's `stop` does. */
  [STOP_CLIP](): void {
    this.pause();
  }

  #enterFrame(): void {
    const { sound, action } = this.#frames[this.#index];
    if (!this.#muted) sound?.play(0, 0, this.#soundTransform);
    action?.(this, this.#index);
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
