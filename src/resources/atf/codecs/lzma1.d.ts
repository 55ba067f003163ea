// The package gives its TypeScript sources as its types, and they do not pass this project's compiler checks.
// tsconfig.json points at its JavaScript instead, which this describes.
declare module 'lzma1' {
  export function decompress(file: Uint8Array): Uint8Array;
}
