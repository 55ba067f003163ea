// Finds OpenFL's classes in a Haxe build or the npm package, and makes objects that pass for their instances.
import { show } from '../foundation/arguments.ts';
import type { Point, Rectangle, Stage3D } from './members.ts';

interface Class {
  readonly prototype: object;
}

const PACKAGES = {
  Stage3D: 'display',
  Context3D: 'display3D',
  IndexBuffer3D: 'display3D',
  Program3D: 'display3D',
  VertexBuffer3D: 'display3D',
  CubeTexture: 'display3D.textures',
  RectangleTexture: 'display3D.textures',
  Texture: 'display3D.textures',
  TextureBase: 'display3D.textures',
  Event: 'events',
  ErrorEvent: 'events',
  Point: 'geom',
  Rectangle: 'geom',
} as const;

/** What the adapter calls or replaces in `Stage3D`. */
const HOOKS = ['__createContext', '__dispatchCreate', '__lostContext', '__restoreContext'];
const SERVED = 'Haxe builds of OpenFL 9 and the npm package 8.9 are served.';

export interface Library extends Record<keyof typeof PACKAGES | 'VideoTexture', Class> {
  readonly Stage3D: { readonly prototype: Stage3D };
  readonly Event: Class & (new (type: string) => object);
  readonly ErrorEvent: Class & (new (type: string, bubbles: false, cancelable: false, text: string) => object);
  readonly Point: Class & (new () => Point);
  readonly Rectangle: Class & (new (x: number, y: number, width: number, height: number) => Rectangle);
  readonly isHaxeBuild: boolean;
  /** Whether `configureBackBuffer` takes CSS pixels, as in OpenFL 9.4, or the canvas's own. */
  readonly scalesBackBuffer: boolean;
}

/** Throws an error that names what is missing or unknown. */
export function findLibrary(classes: object): Library {
  if (Object(classes) !== classes) {
    throw new Error(`classes is ${show(classes)}. Pass a Haxe build's $hxClasses, or the openfl package.`);
  }
  const root = Reflect.get(classes, 'default') ?? classes;
  const find = (path: string): Class | undefined =>
    root[`openfl.${path}`] ?? path.split('.').reduce((parent, name) => parent?.[name], root);

  const isHaxeBuild = !root.display;
  checkVersion(find('system.Capabilities'), isHaxeBuild);
  const found: Record<string, Class | undefined> = {};
  for (const [name, path] of Object.entries(PACKAGES)) {
    found[name] = find(`${path}.${name}`);
    if (!found[name]?.prototype) throw new Error(`The class openfl.${path}.${name} is missing from classes.`);
  }
  const library = found as unknown as Library;
  const missing = HOOKS.find((name) => !(name in library.Stage3D.prototype));
  if (missing) throw new Error(`This version of OpenFL is unknown: its Stage3D has no ${missing}. ${SERVED}`);
  return {
    ...library,
    isHaxeBuild,
    // Haxe's dead code elimination drops this one from an app that plays no video.
    VideoTexture: find('display3D.textures.VideoTexture') ?? library.TextureBase,
    // A compiler flag decides it too, and only the code itself tells.
    scalesBackBuffer: /(__|get_)scale\b/.test(`${Reflect.get(library.Context3D.prototype, 'configureBackBuffer')}`),
  };
}

/** A build from which the version was eliminated is judged by its classes alone. */
function checkVersion(capabilities: object | undefined, isHaxeBuild: boolean): void {
  const text: string | undefined = capabilities && Reflect.get(capabilities, 'get_version')?.();
  const version = text?.match(/(\d+),(\d+),(\d+)/)?.slice(1);
  if (!version) return;
  const name = version.join('.');
  if (name.startsWith('9.') || (!isHaxeBuild && name.startsWith('8.9.'))) return;
  throw new Error(`OpenFL ${name} is unknown. ${SERVED}`);
}

const hybrids = new WeakMap<Class, Map<object, () => void>>();

/**
 * Constructs `type` with OpenFL's class `like` among its prototypes, since engines test what they get with `is`.
 * OpenFL's own constructor, which calls WebGL, does not run.
 */
export function createLike<Args extends unknown[], T extends object>(
  like: Class,
  type: new (...args: Args) => T,
  ...args: Args
): T {
  const known = hybrids.get(like) ?? new Map<object, () => void>();
  let hybrid = known.get(type);
  if (!hybrid) {
    hybrid = function Hybrid() {};
    hybrid.prototype = graft(type.prototype, like.prototype);
    hybrids.set(like, known.set(type, hybrid));
  }
  return Reflect.construct(type, args, hybrid);
}

/** A copy of the chain of `prototype` that ends in `base`. */
function graft(prototype: object, base: object): object {
  if (prototype === Object.prototype) return base;
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors<object>(prototype) as PropertyDescriptorMap;
  return Object.create(graft(Object.getPrototypeOf(prototype), base), members);
}
