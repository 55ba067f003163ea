import type { DisplayObject } from '../../scene/tree/display-object.ts';
import type { DisplayObjectContainer } from '../../scene/tree/display-object-container.ts';

/** The methods that are about a child which is there already. The container's own parts need them too. */
const ABOUT_A_CHILD = ['removeChild', 'getChildIndex'] as const;
const OTHERS = [
  'addChild',
  'addChildAt',
  'removeChildAt',
  'removeChildren',
  'getChildAt',
  'getChildByName',
  'setChildIndex',
  'swapChildrenAt',
  'sortChildren',
] as const;

/** @internal Makes the children that an app gives to instances of a class those of a container inside each. */
export function forwardChildren<T extends DisplayObjectContainer>(
  { prototype }: { prototype: T },
  innerOf: (outer: T) => DisplayObjectContainer,
): void {
  for (const name of [...ABOUT_A_CHILD, ...OTHERS]) {
    const inherited = prototype[name];
    const servesParts = ABOUT_A_CHILD.some((other) => other === name);
    function value(this: T, ...args: unknown[]): unknown {
      if (servesParts && (args[0] as DisplayObject | null)?.parent === this)
        return Reflect.apply(inherited, this, args);
      return Reflect.apply(innerOf(this)[name], innerOf(this), args);
    }
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
  Object.defineProperty(prototype, 'numChildren', {
    configurable: true,
    get(this: T) {
      return innerOf(this).numChildren;
    },
  });
}
