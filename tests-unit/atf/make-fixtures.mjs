// Writes the JPEG-XR files in ./fixtures with Microsoft's encoder, and the digests of what its decoder makes of the
// lossy ones. It needs Debian's libjxr-tools. Run it from this folder.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pattern } from './pattern.mjs';

const LAYOUTS = {
  grey: { code: 2, bits: [8], pack: ([grey]) => [grey] },
  rgb: { code: 9, bits: [8, 8, 8], pack: ([r, g, b]) => [r, g, b] },
  rgba: { code: 22, bits: [8, 8, 8, 8], pack: ([r, g, b, a]) => [b, g, r, a] },
  // The encoder takes no 16-bit input. These code the same numbers as 8-bit RGB, and get their depth afterwards.
  rgb555: { code: 9, bits: [5, 5, 5], depthCode: 0x78, pack: ([r, g, b]) => [b, g, r].map((value) => value + 112) },
  rgb565: {
    code: 9,
    bits: [5, 6, 5],
    depthCode: 0x7a,
    pack: ([r, g, b]) => [2 * b, g, 2 * r].map((value) => value + 96),
  },
};

const scratch = mkdtempSync(path.join(tmpdir(), 'jxr-'));

function bmp(width, height, rows) {
  const header = Buffer.alloc(54);
  header.write('BM');
  header.writeUInt32LE(header.length, 10);
  header.writeUInt32LE(40, 14);
  header.writeInt32LE(width, 18);
  header.writeInt32LE(height, 22);
  header.writeUInt16LE(1, 26);
  header.writeUInt16LE((rows[0].length / width) * 8, 28);
  return Buffer.concat([header, ...rows.toReversed()]);
}

function encode(name, layout, width, height, options = '') {
  const { code, bits, depthCode, pack } = LAYOUTS[layout];
  const pixels = pattern(width, height, bits);
  const pixelAt = (i) => pack(pixels.subarray(i * 4, i * 4 + 4));
  const rows = Array.from({ length: height }, (_, y) =>
    Buffer.from(Array.from({ length: width }, (_, x) => pixelAt(y * width + x)).flat()),
  );
  const magic = { 1: 'P5', 3: 'P6' }[bits.length];
  const input = path.join(scratch, magic ? 'in.pnm' : 'in.bmp');
  writeFileSync(
    input,
    magic ? Buffer.concat([Buffer.from(`${magic}\n${width} ${height}\n255\n`), ...rows]) : bmp(width, height, rows),
  );
  execFileSync('JxrEncApp', [
    '-i',
    input,
    '-o',
    `fixtures/${name}.jxr`,
    ...`-c ${code} -f -l 0 ${options}`.trim().split(' '),
  ]);
  if (!depthCode) return;
  const file = readFileSync(`fixtures/${name}.jxr`);
  writeFileSync(`fixtures/${name}.jxr`, file.with(file.indexOf('WMPHOTO') + 11, depthCode));
}

mkdirSync('fixtures', { recursive: true });
encode('rgb', 'rgb', 32, 32);
encode('rgba', 'rgba', 32, 32, '-a 3');
encode('planar-alpha', 'rgba', 4, 4, '-a 2');
encode('overlapped', 'rgb', 4, 4, '-l 1');
for (const layout of ['grey', 'rgb555', 'rgb565']) encode(layout, layout, 8, 16);
encode('rgb555-tall', 'rgb555', 8, 32);

const LOSSY = {
  'luma-only': '-d 0 -q 60',
  'chroma-420-trimmed': '-d 1 -q 30 -F 3',
  'chroma-422': '-d 2 -q 60',
  'chroma-444-tiled': '-d 3 -q 70 -U 2 3',
  'no-low-bits': '-d 1 -q 40 -s 1',
  'no-highpass': '-d 2 -q 10 -s 2',
  'dc-only': '-d 3 -q 10 -s 3',
};
const [width, height] = [290, 36];
const digests = Object.entries(LOSSY).map(([name, options]) => {
  encode(name, 'rgb', width, height, options);
  const output = path.join(scratch, 'out.tif');
  execFileSync('JxrDecApp', ['-i', `fixtures/${name}.jxr`, '-o', output, '-c', '9']);
  const rgb = readFileSync(output).subarray(-width * height * 3);
  return { name, width, height, sha256: createHash('sha256').update(rgb).digest('hex') };
});
writeFileSync('fixtures/lossy.json', `${JSON.stringify(digests, null, 2)}\n`);
