// Flash's error classes. Each has Flash's `name` and `errorID`. The two that JavaScript also has extend the native
// class, so a ported `catch (e) { if (e instanceof RangeError) ... }` works with no import.

/** Flash's `Error`. */
export class FlashError extends Error {
  constructor(
    message = '',
    readonly errorID = 0,
  ) {
    super(message);
  }
}

/** An argument has a value that the call does not accept. */
export class ArgumentError extends FlashError {
  override name = 'ArgumentError';
}

/** Data could not be loaded or decoded. */
export class IOError extends FlashError {
  override name = 'IOError';
}

/** A read went past the end of the data. */
export class EOFError extends IOError {
  override name = 'EOFError';
}

/** The call is not possible in the object's present state. */
export class IllegalOperationError extends FlashError {
  override name = 'IllegalOperationError';
}

/** Flash's `RangeError`. */
export class FlashRangeError extends RangeError {
  constructor(
    message = '',
    readonly errorID = 0,
  ) {
    super(message);
  }
}

/** Flash's `TypeError`. */
export class FlashTypeError extends TypeError {
  constructor(
    message = '',
    readonly errorID = 0,
  ) {
    super(message);
  }
}

export type FlashErrorClass<E extends Error = Error> = new (message: string, errorID: number) => E;

/** An error that starts as Flash's does, with its number and `text`. `detail` gives the values and a remedy. */
export function flashError<E extends Error>(kind: FlashErrorClass<E>, id: number, text: string, detail = ''): E {
  return new kind(`Error #${id}: ${text} ${detail}`.trimEnd(), id);
}

export function unreadable(name: string, cause: string): IOError {
  return new IOError(`Could not read ${name}: ${cause}.`);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
