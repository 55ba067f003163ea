// The page's one `AudioContext`, which browsers keep silent until the user has clicked, tapped or typed.
import { clamp } from '../../foundation/numbers.ts';
import { SoundTransform } from './sound-transform.ts';

const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** A volume and a balance in the path of a sound. */
export class Fader {
  readonly input: GainNode;
  readonly #sides: GainNode[];
  readonly #output: ChannelMergerNode;

  constructor(destination: AudioNode, transform: Readonly<SoundTransform>) {
    const { context } = destination;
    // A `StereoPannerNode` would lower a mono sound by 3 dB in the middle, where Flash leaves it as it is.
    this.input = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    const splitter = this.input.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    this.#output = new ChannelMergerNode(context, { numberOfInputs: 2 });
    this.#sides = [0, 1].map((side) => {
      const gain = new GainNode(context);
      splitter.connect(gain, side).connect(this.#output, 0, side);
      return gain;
    });
    this.#output.connect(destination);
    this.set(transform);
  }

  set({ volume, pan }: Readonly<SoundTransform>): void {
    this.input.gain.value = clamp(volume, 0, 100);
    this.#sides[0].gain.value = clamp(1 - (pan || 0), 0, 1);
    this.#sides[1].gain.value = clamp(1 + (pan || 0), 0, 1);
  }

  disconnect(): void {
    this.#output.disconnect();
  }
}

/** A sound that is playing, whether or not it can be heard yet. */
export interface Voice {
  /** Called when the speakers have come on or gone off. */
  reconnect(): void;
  stop(): void;
}

export const voices = /* @__PURE__ */ new Set<Voice>();
export let masterTransform = /* @__PURE__ */ new SoundTransform();
let context: AudioContext | undefined;
let master: Fader | undefined;

export function setMasterTransform(transform: SoundTransform): void {
  masterTransform = transform;
  master?.set(transform);
}

function unlock(): void {
  if (!context) {
    context = new AudioContext();
    master = new Fader(context.destination, masterTransform);
    context.addEventListener('statechange', () => {
      for (const voice of voices) voice.reconnect();
    });
  }
  if (context.state !== 'running') context.resume().catch(() => {});
}

/** The listeners stay, since a phone suspends the context again for a call. Adding them twice changes nothing. */
export function unlockAtNextGesture(): void {
  if (typeof AudioContext !== 'function') return;
  for (const type of GESTURES) globalThis.addEventListener(type, unlock, { capture: true, passive: true });
  if (navigator.userActivation?.hasBeenActive) unlock();
}

/** Where a sound is to go, or null while nothing can be heard. */
export function openSpeakers(): AudioNode | null {
  // A browser may allow a site to play without any gesture, and only trying tells.
  if (!context && typeof AudioContext === 'function') unlock();
  return context?.state === 'running' && master ? master.input : null;
}
