// Starling 1's way to write a filter: the subclass sets a program and its constants around each pass.
import type { Context3D, Program3D } from '../../index.ts';
import { AGALMiniAssembler } from '../../translate/agal/assembler.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import { freeWhenCollected } from '../gpu/finalizer.ts';
import type { Texture } from '../textures/texture.ts';
import { FilterEffect } from './filter-effect.ts';

export interface PassHooks {
  createPrograms(): void;
  activate(pass: number, context: Context3D, texture: Texture): void;
  deactivate(pass: number, context: Context3D, texture: Texture): void;
}

const disposerOf = (programs: Program3D[]) => (): void => {
  for (const program of programs.splice(0)) program.dispose();
};

export class PassPrograms extends FilterEffect {
  pass = 0;
  readonly #programs: Program3D[] = [];
  #context: Context3D | null = null;
  readonly #hooks: PassHooks;

  constructor(hooks: PassHooks) {
    super();
    this.#hooks = hooks;
    freeWhenCollected(this, disposerOf(this.#programs));
  }

  assemble(vertexSource: string, fragmentSource: string): Program3D {
    const { context } = currentPainter();
    const program = new AGALMiniAssembler().assemble2(
      context,
      context.limits.agalVersion,
      vertexSource,
      fragmentSource,
    );
    this.#programs.push(program);
    return program;
  }

  /** Has the programs made, if this context has none yet. */
  prepare(context: Context3D): void {
    if (context === this.#context) return;
    this.dispose();
    this.#hooks.createPrograms();
    this.#context = context;
  }

  override dispose(): void {
    disposerOf(this.#programs)();
    this.#context = null;
    super.dispose();
  }

  protected override beforeDraw(context: Context3D): void {
    super.beforeDraw(context);
    this.#hooks.activate(this.pass, context, (this.texture as Texture).root);
  }

  protected override afterDraw(context: Context3D): void {
    try {
      this.#hooks.deactivate(this.pass, context, (this.texture as Texture).root);
    } finally {
      super.afterDraw(context);
    }
  }
}
