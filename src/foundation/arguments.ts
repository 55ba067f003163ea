// Checks of arguments that every layer shares.
import { ArgumentError, FlashRangeError, FlashTypeError, flashError } from './errors.ts';

/** The union of a const object's values. */
export type ValueOf<T> = T[keyof T];

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? `an instance of ${value.constructor?.name}` : String(value);
}

export function invalidParameter(detail: string): ArgumentError {
  return flashError(ArgumentError, 2004, 'One of the parameters is invalid.', detail);
}

export function outOfBounds(detail: string): FlashRangeError {
  return flashError(FlashRangeError, 2006, 'The supplied index is out of bounds.', detail);
}

export function badInputSize(detail: string): FlashRangeError {
  return flashError(FlashRangeError, 3669, 'Bad input size.', detail);
}

export function wrongType(value: unknown, name: string, expected: string): FlashTypeError {
  return flashError(FlashTypeError, 1034, 'Type Coercion failed:', `${name} is ${show(value)}. Pass ${expected}.`);
}

export function requireNonNull<T>(value: T, name: string): asserts value is NonNullable<T> {
  if (value === null || value === undefined) {
    throw flashError(FlashTypeError, 2007, `Parameter ${name} must be non-null.`, `It is ${value}.`);
  }
}

export function requireInstance<T>(
  value: unknown,
  type: { prototype: T; [Symbol.hasInstance](value: unknown): boolean },
  name: string,
  expected: string,
): asserts value is T {
  if (value instanceof type) return;
  requireNonNull(value, name);
  throw wrongType(value, name, expected);
}

/** Asking for the method, not the class, keeps Matrix3D out of a bundle that does not use it. */
export function requireMatrix3D(matrix: { copyRawDataTo?: unknown }): void {
  requireNonNull(matrix, 'matrix');
  if (!matrix.copyRawDataTo) throw invalidParameter(`matrix is ${show(matrix)}. Pass a Matrix3D.`);
}

/** Checks `value` against a string enum. It runs in hot setters, so it allocates nothing on success. */
export function requireEnum<T extends string>(
  value: unknown,
  accepted: Readonly<Record<string, T>>,
  name: string,
): asserts value is T {
  for (const key in accepted) if (accepted[key] === value) return;
  requireNonNull(value, name);
  const detail = `It is ${show(value)}. Use one of ${Object.values(accepted).join(', ')}.`;
  throw flashError(ArgumentError, 2008, `Parameter ${name} must be one of the accepted values.`, detail);
}
