import { IllegalOperationError } from '../foundation/errors.ts';
import type { compileGlsl } from './glsl/compiler.ts';

let compiler: typeof compileGlsl | undefined;

/** Loads the GLSL compiler, which `createProgram('glsl')` needs. Calling it again costs nothing. */
export async function loadGlsl(): Promise<void> {
  compiler = (await import('./glsl/compiler.ts')).compileGlsl;
}

/** @internal */
export function glslCompiler(): typeof compileGlsl {
  if (!compiler) throw new IllegalOperationError('The GLSL compiler is not loaded. Call await loadGlsl() first.');
  return compiler;
}
