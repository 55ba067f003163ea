// The package gives its TypeScript sources as its types, and they do not pass this project's compiler checks.
export function decompress(file: Uint8Array): Uint8Array;
