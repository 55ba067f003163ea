import * as fc from 'fast-check';
import { parseObj } from 'stage3d-webgpu/models';
import { describe, expect, it } from 'vitest';

const parse = (obj, mtl = null, options = {}) => parseObj(obj, mtl, { onWarning() {}, ...options });
const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
const near = (values) => values.map((value) => expect.closeTo(value, 5));

/** An attribute's values, corner by corner. */
function cornersOf(mesh, attribute = 'positions') {
  const size = attribute === 'uvs' ? 2 : 3;
  return Array.from(mesh.indices, (index) => [...mesh[attribute].subarray(size * index, size * (index + 1))]);
}

/** The area of each triangle as seen from along `axis`: negative if it runs clockwise. */
function areasOf(mesh, axis = 2) {
  const [corners, x, y] = [cornersOf(mesh), (axis + 1) % 3, (axis + 2) % 3];
  return Array.from({ length: corners.length / 3 }, (_, i) => {
    const [a, b, c] = corners.slice(3 * i, 3 * i + 3);
    return ((b[x] - a[x]) * (c[y] - a[y]) - (b[y] - a[y]) * (c[x] - a[x])) / 2;
  });
}

const polygon = (points) =>
  `${points.map((point) => `v ${point.join(' ')}\n`).join('')}f ${points.map((_, i) => i + 1).join(' ')}`;

describe('indices', () => {
  it('counts negative ones back from their own line, across any run of blanks', () => {
    const { meshes } = parse('v  0 0 0\nv  1 0 0\nv  0 1 0\nf  -3  -2 \t-1\nv 0 0 7\nf -4 -2 -1\n');
    expect(cornersOf(meshes[0])).toEqual([
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
      [0, 1, 0],
      [0, 0, 7],
    ]);
  });

  it('takes a vertex that is declared after its face', () => {
    expect(areasOf(parse(`f 1 2 3\n${SQUARE}`).meshes[0])).toEqual([0.5]);
  });

  it('shares a vertex only between corners that agree in everything', () => {
    const { meshes } = parse(`${SQUARE}vt 0 0\nvt 1 1\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\nf 1/1/1 3/2/1 4/1/1`);
    expect([...meshes[0].indices]).toEqual([0, 1, 2, 0, 3, 4]);
  });

  it('splits a large mesh to fit 16 bits, and loses no triangle', () => {
    const count = 40000;
    const rungs = Array.from({ length: count + 1 }, (_, i) => `v ${i} 0 0\nv ${i} 1 0\n${i ? 'f -4 -2 -1 -3\n' : ''}`);
    const { meshes, numTriangles, bounds } = parse(`s 1\n${rungs.join('')}`);
    expect([meshes.length, numTriangles, bounds]).toEqual([2, 2 * count, { min: [0, 0, 0], max: [count, 1, 0] }]);
    expect(meshes[0].positions.length / 3).toBeLessThanOrEqual(65535);
    expect(new Set(meshes.flatMap((mesh) => areasOf(mesh)))).toEqual(new Set([0.5]));
  });

  it("splits a mesh of few vertices at the limit of Stage3D's index buffers", () => {
    const { meshes } = parse(`${SQUARE}vn 0 0 1\n${'f 1//1 2//1 3//1 4//1\n'.repeat(90000)}`);
    expect(meshes.map(({ indices }) => indices.length)).toEqual([524286, 15714]);
  });
});

describe('attributes', () => {
  it('fills in the normals and coordinates that some faces lack', () => {
    const [mesh] = parse(
      `${SQUARE}vt 0.5 0.25\nvn 2 0 0\nvn 0 0 0\nf 1/1/1 2/1/1 3/1/1\nf 1//1 3//1 4//2\nf 3/1 2/1 1/`,
    ).meshes;
    expect(cornersOf(mesh, 'normals').map(([x, , z]) => x * 2 + z)).toEqual([2, 2, 2, 2, 2, 1, -1, -1, -1]);
    expect(cornersOf(mesh, 'uvs').map(([u, v]) => u + v)).toEqual([0.75, 0.75, 0.75, 0, 0, 0, 0.75, 0.75, 0]);
    expect([mesh.normals.length / 3, mesh.uvs.length / 2]).toEqual(Array(2).fill(mesh.positions.length / 3));
  });

  it.each([
    ['s 1', 's 1', [0, Math.SQRT1_2, Math.SQRT1_2]],
    ['s 1', 's 2', [0, 0, 1]],
    ['s off', 's 0', [0, 0, 1]],
  ])('smooths an edge between "%s" and "%s" only within one group', (first, second, normal) => {
    // The floor meets the shared corner with two triangles, and must not weigh double.
    const [mesh] = parse(`${SQUARE}v 0 0 5\nv 1 0 5\n${first}\nf 1 2 3 4\n${second}\nf 1 5 6\nf 1 6 2`).meshes;
    expect(cornersOf(mesh, 'normals')[0]).toEqual(near(normal));
  });

  it.each([['1 0.2 0'], ['255 51 0'], ['1 0.2 0 1']])(
    'reads the vertex colour %s, and makes other vertices white',
    (color) => {
      const [mesh] = parse(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0 1.0\nf 1 2 3`).meshes;
      expect([...mesh.colors]).toEqual(near([1, 1, 1, 1, 0.2, 0, 1, 1, 1]));
    },
  );

  it('reads each number as the language itself does', async () => {
    const float = fc.float({ min: -(2 ** 100), max: 2 ** 100, noNaN: true });
    const property = fc.property(float, fc.nat(12), (value, digits) => {
      const texts = [String(value), value.toExponential(digits).toUpperCase(), value.toFixed(digits)];
      const [mesh] = parse(`v ${texts.join(' ')}\nf 1 1 1`).meshes;
      expect([...mesh.positions]).toEqual(texts.map((text) => Math.fround(Number(text))));
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('polygons', () => {
  const L_SHAPE = [
    [0, 0],
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
  ];

  it.each([
    ['an L', L_SHAPE, 3],
    [
      'a dart',
      [
        [0, 0],
        [2, 1],
        [4, 0],
        [2, 3],
      ],
      4,
    ],
    [
      'a square with corners along its sides',
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [2, 2],
        [1, 2],
        [0, 2],
        [0, 1],
      ],
      4,
    ],
    [
      'a frame with a slit',
      [
        [0, 0],
        [3, 0],
        [3, 3],
        [0, 3],
        [0, 0],
        [1, 1],
        [1, 2],
        [2, 2],
        [2, 1],
        [1, 1],
      ],
      8,
    ],
  ])('fills %s exactly, from any corner, either way round, in any plane', (_, outline, area) => {
    for (const [start] of outline.entries()) {
      for (const [axis, sign] of [
        [0, 1],
        [0, -1],
        [1, 1],
        [1, -1],
        [2, 1],
        [2, -1],
      ]) {
        const turned = [...outline.slice(start), ...outline.slice(0, start)];
        const points = (sign > 0 ? turned : turned.reverse()).map(([x, y]) =>
          [0, 1, 2].map((i) => [5, x, y][(i + 3 - axis) % 3]),
        );
        const areas = areasOf(parse(polygon(points)).meshes[0], axis).map((each) => each * sign);
        expect(areas).toHaveLength(outline.length - 2);
        expect(Math.min(...areas)).toBeGreaterThanOrEqual(0);
        expect(areas.reduce((sum, each) => sum + each)).toBe(area);
      }
    }
  });
});

describe('materials', () => {
  const materialOf = (statements, options = {}) =>
    parse(`${SQUARE}usemtl m\nf 1 2 3`, `newmtl m\n${statements}`, options).meshes[0].material;

  it('gives each face the whole material in force at its line', () => {
    const obj = `${SQUARE}f 1 2 3\no car\ng body\nusemtl red\nf 1 2 3\nusemtl Material #2\nf 1 3 4\nusemtl RED\nf 1 2 3 4\ng door\nf 2 3 4`;
    const { meshes, warnings } = parse(
      obj,
      'newmtl red\nKd 1 0 0\nKs 0.5\nNs 90\nnewmtl Material #2\nKd 0 0 1\nKs 1 1 1\nillum 1',
    );
    expect(
      meshes.map(({ object, group, material, indices }) => [object, group, material.name, indices.length / 3]),
    ).toEqual([
      ['', '', '', 1],
      ['car', 'body', 'red', 1],
      ['car', 'body', 'Material #2', 1],
      ['car', 'body', 'red', 2],
      ['car', 'door', 'red', 1],
    ]);
    expect(meshes[4].material).toMatchObject({
      diffuse: [1, 0, 0],
      ambient: [1, 0, 0],
      specular: [0.5, 0.5, 0.5],
      shininess: 90,
    });
    expect(meshes[2].material).toMatchObject({ diffuse: [0, 0, 1], specular: [0, 0, 0] });
    expect(warnings).toEqual([]);
  });

  it.each([
    ['-s -1 -2 1 wood.png', { file: 'wood.png', scale: [-1, -2] }],
    ['wood.png -bm 0.5', { file: 'wood.png', bumpMultiplier: 0.5 }],
    ['-o 0.5 -clamp on old  oak - 2.png -mm 0 1', { file: 'old  oak - 2.png', offset: [0.5, 0], clamp: true }],
    ['-s 2 2 2 01 wood.png', { file: '01 wood.png', scale: [2, 2] }],
    ['-blendu off "maps\\\\a -s b.png"', { file: 'maps/a -s b.png', scale: [1, 1] }],
    ['wood#1.png # the floor', { file: 'wood#1.png' }],
  ])('takes the options apart from the file name in: %s', (text, map) => {
    expect(materialOf(`map_Kd ${text}`)).toMatchObject({ diffuseMap: map, diffuse: [1, 1, 1] });
    expect(materialOf(`bump ${text}`).otherMaps.get('bump')).toMatchObject(map);
  });

  it.each([
    ['Tr 1', undefined, 0],
    ['Tr 0.25', undefined, 0.75],
    ['Tr 0.25', 'opaque', 0.25],
    ['d 0.5\nTr 1', undefined, 0.5],
    ['Tr 1\nd -halo 0.5', 'opaque', 0.5],
  ])('reads %j, with trMeans %s, as an opacity of %d', (text, trMeans, opacity) => {
    expect(materialOf(text, { trMeans }).opacity).toBe(opacity);
  });

  it('warns once of all the materials that are missing', () => {
    const heard = [];
    const { meshes, warnings } = parseObj(`${SQUARE}usemtl a\nf 1 2 3\nusemtl b\nf 1 2 3`, null, {
      onWarning: (text) => heard.push(text),
    });
    expect(meshes[1].material).toMatchObject({ name: 'b', diffuse: [0.8, 0.8, 0.8], opacity: 1 });
    expect([heard, warnings]).toEqual(Array(2).fill(['No MTL file defines "a", "b". A default material stands in.']));
  });
});

const OBJ =
  '# a sign\no Café €5\nv 0 0 0\nv 1.5 0 0\nv 0 0.25 0\nvt 0.5 0.5\nvn 0 0 1\nusemtl grün\ns 1\nf 1/1/1 2/1/1 3/1/1\n';
const MTL = 'newmtl grün\nKd 0 0.5 0\nd 0.5\nmap_Kd -s 0.5 2 é.png\n';

describe('files as people save them', () => {
  const inCodePage = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['a byte-order mark in a string', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['a Windows code page', inCodePage],
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
    ['no last line end', (text) => text.trimEnd()],
    ["DOS's end mark", (text) => `${text}\x1a`],
    ['tabs and indents', (text) => text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n  ')],
    ['no-break spaces', (text) => text.replaceAll(' ', '\xa0')],
    ['continued lines', (text) => text.replace(/^[^#].*/gm, (line) => line.replaceAll(' ', ' \\ \r\n'))],
    ['comments after statements', (text) => text.replaceAll('\n', ' # note\n')],
    ['capital keywords', (text) => text.replace(/^\w+/gm, (keyword) => keyword.toUpperCase())],
    ['exponents and signs', (text) => text.replaceAll('0.5', '+5.E-001').replace('0.25', '.025e+1')],
    ['decimal commas', (text) => text.replace(/(\d)\.(\d)/g, '$1,$2')],
  ])('reads the same with %s', (_, save) => {
    const clean = parse(OBJ, MTL);
    expect(clean.meshes[0]).toMatchObject({
      object: 'Café €5',
      material: { opacity: 0.5, diffuseMap: { file: 'é.png' } },
    });
    expect(parse(save(OBJ), save(MTL))).toEqual(clean);
  });

  it('reads names in the code page that it is told', () => {
    const obj = Buffer.from(`o \xc4\xee\xec\n${SQUARE}f 1 2 3`, 'latin1');
    expect(parse(obj, null, { encoding: 'windows-1251' }).meshes[0].object).toBe('Дом');
  });
});

describe('bad input', () => {
  it.each([
    ['f 1 2 5', 'there is no vertex 5; the file has 4'],
    ['f 1 2 4294967297', 'there is no vertex 4294967297'],
    ['f 0 1 2', 'indices start at 1'],
    ['f 1 2 -5', 'only 4 come before'],
    ['f 1/1 2/2 3/1\nvt 0 0', 'there is no texture coordinate 2'],
    ['f 1 2 3.5', '"3.5" is not a corner'],
    ['f 1/- 2 3', '"1/-" is not a corner'],
    ['v 1 2', 'but there are 2'],
    ['v 1,2,3', '"1,2,3" is not a number'],
    ['v 1, 2, 3', '"1," is not a number'],
    ['v 1,000.5 2 3', '"1,000.5" is not a number'],
    ['vt 0,1', 'one number or two'],
    ['v 1 2 nan', '"nan" is not a finite number'],
    ['v 1 2 -1.#IND', '"-1.#IND" is not a number'],
    ['v 1 2 1e99', 'is not a finite number'],
    ['v 1 2 3\\4', 'is not a'],
    ['v1 2 3', '"v1" is not an OBJ statement'],
    ['<html>', 'is not an OBJ statement'],
    [`f ${'1 '.repeat(10001)}`, 'more than 10000 corners'],
  ])('names the line and the cause (%#)', (line, cause) => {
    const obj = `${SQUARE}${line}\nf 1 2 3`.replaceAll('\n', '\r\n');
    expect(() => parse(obj)).toThrow(
      expect.objectContaining({ name: 'IOError', message: expect.stringContaining('the OBJ file, line 5: ') }),
    );
    expect(() => parse(obj)).toThrow(cause);
  });

  it('names the line of a fault in the MTL file', () => {
    expect(() => parse(SQUARE, 'newmtl a\n\nKd 1 red 0')).toThrow('the MTL file, line 3: "red"');
  });

  it('says once what it leaves out', () => {
    const { numTriangles, warnings } = parse(`${SQUARE}l 1 2\nl 2 3\nf 1 2\nf 1 2 3`);
    expect([numTriangles, ...warnings]).toEqual([
      1,
      'Only faces are read. Left out: "l" (first in line 5), faces of fewer than 3 corners (first in line 7).',
    ]);
  });

  it('gives sound meshes or names a line, however the files are damaged', async () => {
    const files = [`${OBJ}v 2 2 0 1 0 0\nv 1 0.5 0\nf 1 2 -2 -1 3\ns off\nf 1 2/1 4\n`, MTL];
    const change = fc.tuple(
      fc.nat(1),
      fc.nat(200),
      fc.nat(3),
      fc.constantFrom(...'-/.,e09 \n\r\\#\0é', '', 'f ', 'v '),
    );
    const outcomes = new Set();
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const texts = [...files];
      for (const [file, place, cut, insert] of changes) {
        const at = place % texts[file].length;
        texts[file] = texts[file].slice(0, at) + insert + texts[file].slice(at + cut);
      }
      let model;
      try {
        model = parse(texts[0], texts[1]);
      } catch (error) {
        expect(error).toMatchObject({ errorID: 2124, message: expect.stringMatching(/, line \d+: /) });
        outcomes.add('refused');
        return;
      }
      for (const { positions, normals, uvs, colors, indices, material } of model.meshes) {
        expect([normals.length / 3, uvs.length / 2, Math.max(...indices) + 1]).toEqual(
          Array(3).fill(positions.length / 3),
        );
        expect(
          [...positions, ...normals, ...uvs, ...(colors ?? []), ...material.diffuse, material.opacity].every(
            Number.isFinite,
          ),
        ).toBe(true);
      }
      outcomes.add('read');
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
    expect(outcomes.size).toBe(2);
  });
});

describe("exporters' habits", () => {
  const materialOf = (mtl) => parse(`${SQUARE}usemtl m\nf 1 2 3`, `newmtl m\n${mtl}`).meshes[0].material;

  it("shows the map of a material whose Kd is Maya's black", () => {
    expect(materialOf('illum 4\nKd 0.00 0.00 0.00\nTf 1.00 1.00 1.00\nmap_Kd a.png').diffuse).toEqual([1, 1, 1]);
    expect(materialOf('Kd 0.5 0 0\nmap_Kd a.png').diffuse).toEqual([0.5, 0, 0]);
    expect(materialOf('Kd 0 0 0').diffuse).toEqual([0, 0, 0]);
  });

  it("gives MeshLab's material no glare, and says why it cannot be seen", () => {
    const [obj, mtl] = [`${SQUARE}usemtl m\nf 1 2 3`, 'newmtl m\nKs 1 1 1\nTr 1.000000\nillum 2\nNs 0.000000'];
    const { meshes, warnings } = parse(obj, mtl);
    expect([meshes[0].material.specular, warnings]).toEqual([[0, 0, 0], [expect.stringContaining('trMeans')]]);
    expect(parse(obj, mtl, { trMeans: 'opaque' }).warnings).toEqual([]);
  });

  it.each(['nan', '-nan(ind)', 'NaN', '-1.#IND00', '1.#QNAN0'])('works out a normal that is written as %s', (word) => {
    const [mesh] = parse(`${SQUARE}vn ${word} ${word} ${word}\nvn 1 0 0\nf 1//1 2//2 3//1`).meshes;
    expect(cornersOf(mesh, 'normals').flat()).toEqual([0, 0, 1, 1, 0, 0, 0, 0, 1]);
  });
});

it.each([
  ['f 1//1 2//2 3//3', 'Faces name normals'],
  ['f 1/1 2/2 3/3', 'Faces name texture coordinates'],
  ['f 1/0/0 2/0/0 3/-1/-1', 'the file has none'],
  ['vt nan nan\nf 1/1 2/1 3/1', 'NaN'],
  ['vt 0 -1.#IND\nvn 0 nan 0\nf 1/1/1 2/1/1 3/1/1', 'NaN'],
])('keeps sound geometry whose other attributes are missing or NaN (%#)', (lines, warning) => {
  const { meshes, warnings } = parseObj(`v 0 0 0\nv 1 0 0\nv 1 1 0\n${lines}`, undefined, { onWarning() {} });
  expect([...meshes[0].normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  expect([...meshes[0].uvs]).toEqual([0, 0, 0, 0, 0, 0]);
  expect(warnings[0]).toContain(warning);
});
