/**
 * Calls a function, if there is one. Parameters for which there is no argument get null. Surplus arguments are passed
 * on, where Starling drops them, since a function's `length` does not count its optional parameters.
 */
export function execute(callback: ((...args: never[]) => unknown) | null | undefined, ...args: unknown[]): void {
  if (!callback) return;
  while (args.length < callback.length) args.push(null);
  callback(...(args as never[]));
}
