import { requireEnum } from '../foundation/arguments.ts';
import { messageOf } from '../foundation/errors.ts';
import { Context3DRenderMode, loadAtfCodecs, loadGlsl } from '../index.ts';
import { findLibrary, type Library } from './library.ts';
import type { Stage3D } from './members.ts';
import type { OpenFLOptions } from './options.ts';
import { Stage3DLink } from './stage3d-link.ts';

/** The options of the latest call, by the `Stage3D` class that it patched. */
const installed = new WeakMap<object, Required<OpenFLOptions>>();

/**
 * Makes every `Stage3D` of an OpenFL app give a context of this library. Call it before the app starts. It takes
 * effect at once, so there is no need to await it.
 *
 * @param classes A Haxe build's `$hxClasses`, or the `openfl` package.
 * @returns False, after a warning that names the cause, if the app stays on OpenFL's own WebGL.
 */
export function installOpenFL(classes: object, options: OpenFLOptions = {}): Promise<boolean> {
  const { renderMode = 'auto', strict = false, antiAlias = false } = options;
  requireEnum(renderMode, Context3DRenderMode, 'renderMode');
  let library: Library;
  try {
    library = findLibrary(classes);
  } catch (error) {
    warn(error);
    return Promise.resolve(false);
  }
  // OpenFL uploads ATF files and GLSL synchronously, so the app gets no context until both can be read.
  const ready = Promise.all([loadAtfCodecs(), loadGlsl()]);
  if (!installed.has(library.Stage3D)) patchStage3D(library, ready);
  installed.set(library.Stage3D, { renderMode, strict, antiAlias });
  return ready.then(
    () => true,
    () => false,
  );
}

/** OpenFL goes on handling requests and sending their events. Only the making and the losing of a context change. */
function patchStage3D(library: Library, ready: Promise<unknown>): void {
  const { prototype } = library.Stage3D;
  const { __createContext, __lostContext, __restoreContext } = prototype;
  const links = new WeakMap<Stage3D, Stage3DLink>();

  prototype.__createContext = async function (this: Stage3D) {
    const link = links.get(this) ?? new Stage3DLink(this, library);
    links.set(this, link);
    try {
      await ready;
      await link.request(installed.get(library.Stage3D) as Required<OpenFLOptions>);
    } catch (error) {
      warn(error);
      links.delete(this);
      link.dispose();
      __createContext.call(this);
    }
  };
  // Our context does not live in OpenFL's WebGL context, so it outlasts the loss of that.
  prototype.__lostContext = function (this: Stage3D) {
    if (!links.has(this)) __lostContext.call(this);
  };
  prototype.__restoreContext = function (this: Stage3D) {
    if (links.has(this)) return;
    if (this.__contextRequested) __restoreContext.call(this);
    else this.__contextLost = false;
  };
}

function warn(cause: unknown): void {
  console.warn(`installOpenFL: ${messageOf(cause)} The app stays on OpenFL's own WebGL.`);
}
