import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { BitmapData } from 'stage3d-webgpu';
import { loadObj } from 'stage3d-webgpu/models';
import { expect, it, onTestFinished } from 'vitest';

const [red, blue] = await Promise.all(
  [0xffff0000, 0xff0000ff].map((color) => new BitmapData(1, 1, true, color).toPNG()),
);
const objWith = (mtllib) => `mtllib ${mtllib}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1\n`;
const mtlWith = (a, b) => `newmtl a\nKd 1 0 1\nmap_Kd ${a}\nnewmtl b\nmap_Kd ${b}\n`;
const load = (source, options = {}) => loadObj(source, { onWarning() {}, ...options });
const colorsOf = ({ meshes }) => meshes.map(({ material }) => material.diffuseMap?.image?.getPixel(0, 0));

async function serve(files) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(decodeURIComponent(request.url));
    const body = files[requests.at(-1)];
    response.writeHead(body ? 200 : 404).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

it('requests each file once, by its name alone, relative to the file that names it', async () => {
  const files = {
    '/m/car.obj?v=2': objWith('looks\\my car.mtl'),
    '/m/looks/my car.mtl': mtlWith('-s -1 -1 1 ..\\maps\\50% red#1.png', '..\\maps\\50% red#1.png -bm 2'),
    '/m/maps/50% red#1.png': red,
  };
  const { origin, requests } = await serve(files);
  expect(colorsOf(await load(`${origin}/m/car.obj?v=2`))).toEqual([0xff0000, 0xff0000]);
  expect(requests).toEqual(Object.keys(files));
});

it("looks beside the model for a file that is named by its author's path or by a URL", async () => {
  const other = await serve({});
  const { origin } = await serve({
    '/car.obj': objWith('car.mtl'),
    '/car.mtl': mtlWith('C:\\Users\\me\\red.png', `${other.origin}/blue.png`),
    '/red.png': red,
    '/blue.png': blue,
  });
  expect(colorsOf(await load(`${origin}/car.obj`))).toEqual([0xff0000, 0x0000ff]);
  expect(other.requests).toEqual([]);
});

it("looks for a file in the last folder of its author's path too", async () => {
  const { origin } = await serve({
    '/car.obj': objWith('car.mtl'),
    '/car.mtl': mtlWith('C:\\Users\\me\\maps\\red.png', '//maps/blue.png'),
    '/maps/red.png': red,
    '/maps/blue.png': blue,
  });
  expect(colorsOf(await load(`${origin}/car.obj`))).toEqual([0xff0000, 0x0000ff]);
});

it('finds files on disk in another letter case', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'model-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path.join(folder, 'Maps'));
  const files = {
    'car.obj': objWith('CAR.MTL'),
    'car.mtl': mtlWith('maps/RED.png', 'gone/blue.png'),
    'Maps/red.png': red,
    'blue.png': blue,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  expect(colorsOf(await load(path.join(folder, 'car.obj')))).toEqual([0xff0000, 0x0000ff]);
});

it('takes given files, telling namesakes apart by their folders, and several MTL files', async () => {
  const files = {
    'one.mtl': new Blob(['newmtl a\nmap_Kd y/skin.png']),
    'and two.mtl': new Blob(['newmtl b\nmap_Kd X/Skin.png']),
    'drop/x/skin.png': red,
    'drop/y/skin.png': blue,
  };
  expect(colorsOf(await load(new Blob([objWith('one.mtl and two.mtl')]), { files }))).toEqual([0x0000ff, 0xff0000]);
});

it('gives default materials and one warning for a missing MTL file', async () => {
  const { meshes, warnings } = await load(new Blob([objWith('car.mtl')]));
  expect(meshes.map(({ material }) => material.diffuse)).toEqual(Array(2).fill([0.8, 0.8, 0.8]));
  expect(warnings).toEqual([expect.stringContaining('"car.mtl" could not be loaded')]);
});

it.each([
  ['missing', []],
  ['damaged', [new File(['not a picture'], 'skin.png')]],
])('keeps the colour and warns once of a %s texture', async (_, extra) => {
  const files = [new File([mtlWith('skin.png', 'skin.png')], 'car.mtl'), ...extra];
  const { meshes, warnings } = await load(new Blob([objWith('car.mtl')]), { files });
  expect(meshes[0].material).toMatchObject({ diffuse: [1, 0, 1], diffuseMap: { image: null } });
  expect(warnings).toEqual([expect.stringContaining('"skin.png" could not be loaded')]);
});

it('reports progress that rises to 1, and can be cancelled on the way', async () => {
  const [source, ratios, stop] = [new Blob([objWith('car.mtl')]), [], new AbortController()];
  await load(source, { onProgress: (ratio) => ratios.push(ratio) });
  expect(ratios).toEqual(ratios.toSorted());
  expect([ratios[0] < 1, ratios.at(-1)]).toEqual([true, 1]);
  await expect(load(source, { signal: stop.signal, onProgress: () => stop.abort('enough') })).rejects.toBe('enough');
});

it('names the file and the line of a fault', async () => {
  await expect(load(new File(['v 1 2 3\nv x'], 'car.obj'))).rejects.toThrow('In car.obj, line 2');
});
