import { deflateRawSync, deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import { ByteArray } from 'stage3d-webgpu';
import { expect, it } from 'vitest';

const TEXT = 'Grüße, '.repeat(500);
const arrayOf = (bytes) => ByteArray.fromArrayBuffer(Uint8Array.from(bytes));

it.each([
  ['zlib', deflateSync, inflateSync],
  ['deflate', deflateRawSync, inflateRawSync],
] as const)("writes and reads %s as Node's zlib does", (algorithm, pack, unpack) => {
  const array = arrayOf(Buffer.from(TEXT));
  array.compress(algorithm);
  expect([array.length < 100, array.bytesAvailable, `${unpack(array.bytes)}`]).toEqual([true, 0, TEXT]);
  const packed = arrayOf([...pack(TEXT), 0, 0]);
  packed.uncompress(algorithm);
  expect([packed.position, `${packed}`]).toEqual([0, TEXT]);
});

it('deflates and inflates, and leaves an empty array empty', () => {
  for (const text of [TEXT, '']) {
    const array = arrayOf(Buffer.from(text));
    array.deflate();
    array.inflate();
    expect(`${array}`).toBe(text);
  }
});

it('leaves damaged data as it is, and names an algorithm that it lacks', () => {
  const whole = [...deflateSync(TEXT)];
  for (const bytes of [whole.slice(0, 20), [...whole.slice(0, -1), ~(whole.at(-1) as number) & 255], [1, 2, 3]]) {
    const array = arrayOf(bytes);
    expect(() => array.uncompress()).toThrow(expect.objectContaining({ name: 'IOError', errorID: 2058 }));
    expect(array).toEqual(arrayOf(bytes));
  }
  expect(() => new ByteArray().compress('lzma' as any)).toThrow('It is "lzma"');
  expect(arrayOf([1])).not.toEqual(arrayOf([2]));
});

it('is UTF-16 text only after a byte-order mark', () => {
  expect(`${arrayOf([0, 2, 111, 107])}`).toBe('\0\x02ok');
  expect(`${arrayOf([0xff, 0xfe, 111, 0, 107, 0])}`).toBe('ok');
  expect(`${arrayOf([0xfe, 0xff, 0, 111])}`).toBe('o');
});

it.each(['', 'no-such-set', null])('takes UTF-8 for the character set %j', (name) => {
  const array = new ByteArray();
  array.writeMultiByte('é', name as string);
  array.position = 0;
  expect([array.length, array.readMultiByte(2, name as string)]).toEqual([2, 'é']);
});
