import { FlashError, IllegalOperationError } from '../../foundation/errors.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Context3D, Context3DRenderMode, Stage3D } from '../../index.ts';
import { Context3DProfile } from '../../translate/profiles.ts';
import type { Program } from './program.ts';

export const MIN_BACK_BUFFER_SIZE = 32;

/** The part of a painter that looks after its context, the back buffer, and what is kept along with them. */
export abstract class ContextHolder {
  /** Null if the painter was made for a bare context. */
  readonly stage3D: Stage3D | null;
  /** For whatever should be shared by all that draws with this painter. `dispose` calls each value's `dispose`. */
  readonly sharedData: Map<unknown, unknown> = new Map();
  /** If set, someone else configures, clears and presents the back buffer, and disposes of the context. */
  shareContext: boolean;
  private readonly bareContext: Context3D | null;
  private knownContext: Context3D | null = null;
  private readonly programs = new Map<string, Program>();
  private scaleFactor = 1;
  private errorChecking = false;

  constructor(source: Stage3D | Context3D) {
    this.stage3D = 'context3D' in source ? source : null;
    this.bareContext = 'context3D' in source ? null : source;
    this.shareContext = this.stage3D?.context3D !== null;
  }

  /** Throws while there is none, as between a loss and its recovery. */
  get context(): Context3D {
    const context = this.bareContext ?? this.stage3D?.context3D;
    if (!context)
      throw new FlashError('Error #3694: There is no context to draw with. Check contextValid first.', 3694);
    if (context !== this.knownContext) this.adopt(context);
    return context;
  }

  get contextValid(): boolean {
    return (this.bareContext ?? this.stage3D?.context3D)?.disposed === false;
  }

  get profile(): Context3DProfile | null {
    return this.contextValid ? this.context.profile : null;
  }

  get enableErrorChecking(): boolean {
    return this.errorChecking;
  }

  set enableErrorChecking(value: boolean) {
    this.errorChecking = value;
    if (this.contextValid) this.context.enableErrorChecking = value;
  }

  /** In pixels divided by `backBufferScaleFactor`. */
  get backBufferWidth(): number {
    return this.contextValid ? Math.round(this.context.backBufferWidth / this.scaleFactor) : 0;
  }

  get backBufferHeight(): number {
    return this.contextValid ? Math.round(this.context.backBufferHeight / this.scaleFactor) : 0;
  }

  get backBufferScaleFactor(): number {
    return this.scaleFactor;
  }

  /** With several profiles, the highest that works is taken. "auto" is the highest of all. */
  requestContext3D(
    renderMode: Context3DRenderMode = 'auto',
    profile: Context3DProfile | 'auto' | readonly Context3DProfile[] = 'auto',
  ): Promise<Context3D> {
    if (!this.stage3D) throw new IllegalOperationError('This painter was made for one context and has no Stage3D.');
    if (typeof profile === 'string')
      return this.stage3D.requestContext3D(renderMode, profile === 'auto' ? undefined : profile);
    if (renderMode === 'auto') return this.stage3D.requestContext3DMatchingProfiles(profile);
    return this.stage3D.requestContext3D(
      renderMode,
      Object.values(Context3DProfile).find((name) => profile.includes(name)),
    );
  }

  /** The back buffer gets `contentScaleFactor` pixels for each unit of `viewPort`. A shared one is left alone. */
  configureBackBuffer(
    viewPort: Readonly<Rectangle>,
    contentScaleFactor: number,
    antiAlias: number,
    enableDepthAndStencil: boolean,
    _supportBrowserZoom = false,
  ): void {
    this.refreshBackBufferSize(contentScaleFactor);
    if (this.shareContext) return;
    const pixels = (size: number) => Math.max(MIN_BACK_BUFFER_SIZE, Math.round(size * contentScaleFactor));
    this.context.configureBackBuffer(pixels(viewPort.width), pixels(viewPort.height), antiAlias, enableDepthAndStencil);
    if (this.stage3D) Object.assign(this.stage3D, { x: viewPort.x, y: viewPort.y });
  }

  refreshBackBufferSize(scaleFactor: number): void {
    this.scaleFactor = scaleFactor;
  }

  /** Replaces and disposes of any program of that name. */
  registerProgram(name: string, program: Program): void {
    if (this.programs.get(name) !== program) this.deleteProgram(name);
    this.programs.set(name, program);
  }

  deleteProgram(name: string): void {
    this.programs.get(name)?.dispose();
    this.programs.delete(name);
  }

  getProgram(name: string): Program | null {
    return this.programs.get(name) ?? null;
  }

  hasProgram(name: string): boolean {
    return this.programs.has(name);
  }

  dispose(): void {
    for (const name of this.programs.keys()) this.deleteProgram(name);
    for (const value of this.sharedData.values()) (value as { dispose?(): void } | null)?.dispose?.();
    this.sharedData.clear();
    if (!this.shareContext && this.contextValid) this.context.dispose(false);
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal Called when a context is first used, which may be the successor of a lost one. */
  protected adopt(context: Context3D): void {
    this.knownContext = context;
    if (this.errorChecking) context.enableErrorChecking = true;
  }
}
