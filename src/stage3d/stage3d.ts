import { OutOfMemoryError, type ReportError } from '../backend/backend.ts';
import { Context3D } from '../context3d/context3d.ts';
import { requireEnum, requireNonNull, show } from '../foundation/arguments.ts';
import { ArgumentError, flashError } from '../foundation/errors.ts';
import { ErrorEvent } from '../foundation/events/error-event.ts';
import type { Event } from '../foundation/events/event.ts';
import { EventDispatcher } from '../foundation/events/event-dispatcher.ts';
import { nextTask, withEvents } from '../resources/async-call.ts';
import { resourceError } from '../resources/errors.ts';
import { SIGNALS } from '../resources/signals.ts';
import { Context3DProfile } from '../translate/profiles.ts';
import {
  type BackendName,
  type Context3DAttempt,
  Context3DRenderMode,
  type Grant,
  negotiate,
  type Request,
} from './ladder.ts';
import { checkedThreads } from './threads.ts';
import { createViewport, type Viewport } from './viewport.ts';

export interface Stage3DEvents {
  /** There is a new context: the first, or one that replaces a lost one. Make all resources again. */
  context3DCreate: Event;
  /** No context could be made (3702), or the GPU ran out of memory (3691) or refused some work (3672) after the call. */
  error: ErrorEvent;
}

export interface Stage3DOptions {
  /** Lets the page show through where the back buffer's premultiplied pixels are not opaque. */
  readonly transparent?: boolean;
  /** How many threads the software back end may draw on, counting this one. By default one for each core, up to 8. */
  readonly threads?: number;
}

const LOSSES_BEFORE_MOVING = 3;
const LOSS_MEMORY_MS = 60_000;
/** One fault of a driver tends to repeat in every frame. */
const MAX_REPORTS = 8;

/** A canvas, and the negotiation of a {@link Context3D} that draws on it. */
export class Stage3D extends EventDispatcher<Stage3DEvents> {
  readonly #viewport: Viewport;
  readonly #threads: number | undefined;
  readonly #place = { x: 0, y: 0, visible: true };
  #context: Context3D | null = null;
  #attempts: readonly Context3DAttempt[] = [];
  /** The latest request, and the one that the context answers. */
  #wanted: Request | null = null;
  #granted: Request | null = null;
  #pending: Promise<Context3D> | null = null;
  #lossTimes: number[] = [];
  #disposed = false;

  /** @param parent An element to add the canvas to, or an `OffscreenCanvas` to draw on. With neither, it is off screen. */
  constructor(parent?: HTMLElement | OffscreenCanvas | null, options: Stage3DOptions = {}) {
    super();
    this.#threads = checkedThreads(options.threads);
    this.#viewport = createViewport(parent ?? null, options.transparent ?? false);
  }

  /** Null before the first `context3DCreate`, and between a loss and the next one. */
  get context3D(): Context3D | null {
    return this.#context;
  }

  /** The rungs above the granted one, and why each was refused. */
  get attempts(): readonly Context3DAttempt[] {
    return this.#attempts;
  }

  /** The element around the canvas, if there is a page. It stays when a new context brings a new canvas. */
  get element(): HTMLElement | null {
    return this.#viewport.element;
  }

  /** The offset from the element's place in the page, in CSS pixels from -8192 to 8191. */
  get x(): number {
    return this.#place.x;
  }

  set x(value: number) {
    this.#move({ x: checkedOffset(value) });
  }

  get y(): number {
    return this.#place.y;
  }

  set y(value: number) {
    this.#move({ y: checkedOffset(value) });
  }

  get visible(): boolean {
    return this.#place.visible;
  }

  set visible(visible: boolean) {
    this.#move({ visible });
  }

  /**
   * Tries `profile` and each lower one on WebGPU, then on WebGL 2, then software. Sends `context3DCreate` or `error`.
   * Asking again with other arguments replaces the context.
   */
  requestContext3D(renderMode?: Context3DRenderMode, profile?: Context3DProfile): Promise<Context3D> {
    // Default parameters would make the method's length 0, and Flash apps pass a profile only if it is 2.
    if (renderMode === undefined) renderMode = 'auto';
    if (profile === undefined) profile = 'enhanced';
    requireEnum(renderMode, Context3DRenderMode, 'context3DRenderMode');
    requireEnum(profile, Context3DProfile, 'profile');
    const all = Object.values(Context3DProfile);
    return this.#request({ renderMode, profiles: all.slice(all.indexOf(profile)) });
  }

  /** Tries only the listed profiles, from the highest down whatever their order, and then software with the highest. */
  requestContext3DMatchingProfiles(profiles: ArrayLike<Context3DProfile>): Promise<Context3D> {
    requireNonNull(profiles, 'profiles');
    const listed = profiles.length > 0 ? Array.from(profiles) : ['none at all'];
    for (const profile of listed) requireEnum(profile, Context3DProfile, 'profiles');
    return this.#request({
      renderMode: 'auto',
      profiles: Object.values(Context3DProfile).filter((profile) => listed.includes(profile)),
    });
  }

  /** Frees the context, removes the canvas, and rejects a request that is under way. Disposing twice is harmless. */
  dispose(): void {
    this.#disposed = true;
    this.#wanted = null;
    this.#context?.dispose(false);
    this.#viewport.dispose();
    this.removeEventListeners();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #move(change: { x: number } | { y: number } | { visible: boolean }): void {
    const { x, y, visible } = Object.assign(this.#place, change);
    this.#viewport.place(x, y, visible);
  }

  /** Requests that overlap share one outcome: that of the latest. */
  #request(request: Request): Promise<Context3D> {
    if (this.#disposed) throw resourceError(3694, 'Make a new Stage3D.');
    if (JSON.stringify(request) !== JSON.stringify(this.#wanted)) this.#wanted = request;
    this.#pending ??= withEvents(this, 'context3DCreate', this.#fulfil());
    return this.#pending;
  }

  async #fulfil(): Promise<Context3D> {
    try {
      await nextTask();
      while (this.#wanted) {
        const request = this.#wanted;
        if (this.#context && this.#granted === request) return this.#context;
        const attempts: Context3DAttempt[] = [];
        const isWanted = (): boolean => this.#wanted === request;
        this.#attempts = attempts;
        let onError: ReportError | undefined;
        const grant = await negotiate(request, {
          attempts,
          isWanted,
          threads: this.#threads,
          report: (error) => onError?.(error),
          createSurface: () => this.#viewport.createSurface(),
        });
        if (grant && isWanted()) onError = this.#adopt(grant, request);
        else grant?.backend.dispose();
      }
      throw resourceError(3694, 'The Stage3D was disposed of before its context was ready.');
    } finally {
      this.#pending = null;
    }
  }

  /** Gives the function that takes the new back end's errors. */
  #adopt({ backend, name, profile, surface, lost }: Grant, request: Request): ReportError {
    this.#context?.dispose(false);
    const context = new Context3D(backend, profile);
    const signals = context[SIGNALS];
    signals.on('resized', ({ width, height }) => this.#viewport.resize(width, height));
    signals.on('presented', () => this.#viewport.presented());
    signals.on('disposed', ({ recreate }) => {
      this.#context = null;
      // Looked at later, so that a listener which is added just after the call counts.
      if (recreate) queueMicrotask(() => this.hasEventListener('context3DCreate') && this.#recover());
    });
    lost?.then(() => this.#onDeviceLost(context, name));
    this.#viewport.show(surface);
    this.#context = context;
    this.#granted = request;
    let reports = 0;
    // A back end may report in the middle of a call, where no listener should run.
    return (error) => {
      const isFatal = error instanceof OutOfMemoryError;
      if (isFatal || ++reports <= MAX_REPORTS) queueMicrotask(() => this.#onDeviceError(context, name, error));
    };
  }

  #onDeviceError(context: Context3D, name: BackendName, cause: Error): void {
    if (context.disposed) return;
    const isOutOfMemory = cause instanceof OutOfMemoryError;
    const { message, errorID } = resourceError(isOutOfMemory ? 3691 : 3672, cause.message);
    // Nothing tells which resource has no storage, and whatever uses it fails, so all must be made again.
    if (isOutOfMemory) this.#onDeviceLost(context, name);
    if (this.hasEventListener('error')) this.dispatchEvent(new ErrorEvent('error', false, false, message, errorID));
    else console.error(message);
  }

  #onDeviceLost(context: Context3D, name: BackendName): void {
    if (context.disposed) return;
    const now = performance.now();
    this.#lossTimes = [...this.#lossTimes.filter((time) => now - time < LOSS_MEMORY_MS), now];
    context.dispose(false);
    if (this.#lossTimes.length >= LOSSES_BEFORE_MOVING && this.#wanted === this.#granted) {
      const reason = `The device was lost ${LOSSES_BEFORE_MOVING} times within a minute.`;
      const shunned = { webgpu: reason, ...this.#granted?.shunned, [name]: reason };
      this.#wanted = { renderMode: 'auto', profiles: [context.profile], shunned };
      this.#lossTimes = [];
    }
    this.#recover();
  }

  #recover(): void {
    if (this.#wanted) this.#request(this.#wanted);
  }
}

function checkedOffset(value: number): number {
  if (value >= -8192 && value <= 8191) return value;
  const detail = `It is ${show(value)}. Keep it from -8192 to 8191.`;
  throw flashError(ArgumentError, 2006, 'The supplied index is out of bounds.', detail);
}
