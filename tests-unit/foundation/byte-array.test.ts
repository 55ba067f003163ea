import { ByteArray, EOFError } from 'stage3d-webgpu';
import { expect, it } from 'vitest';

const arrayOf = (...bytes) => ByteArray.fromArrayBuffer(Uint8Array.from(bytes));
const hexOf = (array) => Buffer.from(array.bytes).toString('hex');

it.each([
  ['Boolean', true, '01'],
  ['Byte', -2, 'fe'],
  ['Short', -2, 'fffe'],
  ['Int', -0x01020304, 'fefdfcfc'],
  ['UnsignedInt', 0xf1020304, 'f1020304'],
  ['Float', 1.5, '3fc00000'],
  ['Double', -2, 'c000000000000000'],
])('writes and reads %s in both byte orders', (type, value, hex) => {
  for (const endian of ['bigEndian', 'littleEndian']) {
    const array = Object.assign(new ByteArray(), { endian });
    array[`write${type}`](value);
    expect(hexOf(array)).toBe(endian === 'bigEndian' ? hex : Buffer.from(hex, 'hex').reverse().toString('hex'));
    array.position = 0;
    expect([array[`read${type}`](), array.bytesAvailable]).toEqual([value, 0]);
  }
});

it.each([
  ['utf-8', 'é€', 'c3a9e282ac'],
  ['windows-1252', 'é€', 'e980'],
  ['unicode', 'é€', 'e900ac20'],
  ['unicodeFFFE', 'é', '00e9'],
  ['shift_jis', 'aあ', '6182a0'],
])('writes and reads text in %s', (charSet, text, hex) => {
  const array = new ByteArray();
  array.writeMultiByte(text, charSet);
  expect(hexOf(array)).toBe(hex);
  array.position = 0;
  expect(array.readMultiByte(array.length, charSet)).toBe(text);
});

it('puts the length in bytes before UTF text', () => {
  const array = new ByteArray();
  array.writeUTF('né');
  expect(hexOf(array)).toBe('00036ec3a9');
  array.position = 0;
  expect(array.readUTF()).toBe('né');
  expect(() => array.writeUTF('é'.repeat(40000))).toThrow(/80000 bytes/);
});

it('stays in place when a read goes past the end', () => {
  const array = arrayOf(0, 9, 1);
  for (const read of ['readInt', 'readUTF']) expect(() => array[read]()).toThrow(EOFError);
  expect(array.position).toBe(0);
});

it('fills with zeros where it grows, also over old content', () => {
  const array = arrayOf(1, 2, 3, 4);
  array.length = 1;
  array.position = 3;
  array.writeByte(9);
  expect(hexOf(array)).toBe('01000009');
});

it('copies ranges between arrays, and within one', () => {
  const [source, target] = [arrayOf(1, 2, 3, 4), new ByteArray()];
  source.position = 1;
  source.readBytes(target, 2, 2);
  expect([hexOf(target), target.position, source.position]).toEqual(['00000203', 0, 3]);
  source.writeBytes(source, 1);
  expect(hexOf(source)).toBe('010203020304');
});

it('refuses a size or position that cannot be', () => {
  const array = new ByteArray();
  expect(() => Object.assign(array, { position: -1 })).toThrow(RangeError);
  expect(() => Object.assign(array, { length: 2 ** 31 })).toThrow(/under 2 GiB/);
  expect(() => Object.assign(array, { endian: 'middle' })).toThrow(/bigEndian, littleEndian/);
});
