/** A mono WAV file of 8,000 samples a second, each with the same value from -1 to 1. */
export function wavOf(seconds: number, level = 0.5) {
  const numSamples = Math.round(seconds * 8000);
  const bytes = new Uint8Array(44 + numSamples * 2);
  const view = new DataView(bytes.buffer);
  for (const [at, text] of [
    [0, 'RIFF'],
    [8, 'WAVEfmt '],
    [36, 'data'],
  ] as const)
    bytes.set(new TextEncoder().encode(text), at);
  for (const [at, value] of [
    [4, bytes.length - 8],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 16000],
    [32, 0x100002],
    [40, numSamples * 2],
  ]) {
    view.setUint32(at, value, true);
  }
  new Int16Array(bytes.buffer, 44).fill(level * 32767);
  return bytes;
}
