import { BitmapData, Context3DProfile, Matrix3D, Vector3D } from 'stage3d-webgpu';
import { MeshRenderer, OrbitCamera, parseObj } from 'stage3d-webgpu/models';
import { expect, it, vi } from 'vitest';
import { createContext, pixelAt, snapshot } from '../support/context.ts';

const SIZE = 33;
const MIDDLE = 16;
const near = (...channels) =>
  channels.map((value) =>
    expect.toSatisfy((actual) => Math.abs(actual - Math.min(255, value * 255)) <= 2, `${value * 255}`),
  );
const HEAD_ON = { direction: new Vector3D(0, 0, -1) };

/** A square that faces +z. At z = 0 it fills the view exactly. */
const square = (material, z = 0, color = '') =>
  `usemtl ${material}\n${['-1 -1', '1 -1', '1 1', '-1 1'].map((xy) => `v ${xy} ${z} ${color}\n`).join('')}vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf -4/-4 -3/-3 -2/-2 -1/-1\n`;

async function studio(settings = {}, options = {}) {
  const context = await createContext({ width: SIZE, height: SIZE, ...options });
  const renderer = Object.assign(new MeshRenderer(context), { ambientColor: 0, lights: [HEAD_ON] }, settings);
  const camera = Object.assign(new OrbitCamera(), { distance: 1, fieldOfView: Math.PI / 2 });
  const shoot = (model, transform = null) => {
    context.clear(0, 0, 0, 1);
    renderer.draw(model, camera, transform);
    return snapshot(context);
  };
  const middleOf = async (model, transform = null) =>
    pixelAt(await shoot(model, transform), MIDDLE, MIDDLE).slice(0, 3);
  return { context, renderer, camera, shoot, middleOf };
}

function textured(colors, width, options = '', behind = '') {
  const model = parseObj(square('m') + behind, `newmtl m\nmap_Kd ${options} a.png\nnewmtl green\nKd 0 1 0`);
  const image = new BitmapData(width, colors.length / width);
  image.setVector(image.rect, colors);
  model.meshes[0].material.diffuseMap.image = image;
  return model;
}

it.each([Context3DProfile.BASELINE_CONSTRAINED, Context3DProfile.STANDARD])(
  "lights each pixel by Phong's formula, with four lights under %s",
  async (profile) => {
    const lights = [
      { position: new Vector3D(0.5, 0.5, 0.7), color: 0xff0000 },
      { position: new Vector3D(-1, 0, 0.5), color: 0x00ff00, intensity: 0.5 },
      { direction: new Vector3D(0, 3, -4), color: 0x0000ff },
      { direction: new Vector3D(1, 0, 0.01) },
    ];
    const { shoot } = await studio({ lights, ambientColor: 0x333333 }, { profile });
    const model = parseObj(
      square('m'),
      'newmtl m\nKa 0.5 0.25 0\nKd 0.4 0.5 0.3\nKs 0.3 0.4 0.5\nKe 0 0 0.1\nNs 8\nmap_Kd a.png',
    );
    model.meshes[0].material.diffuseMap.image = new BitmapData(1, 1);
    const picture = await shoot(model);
    const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
    for (const [column, row] of [
      [16, 16],
      [21, 11],
      [3, 16],
      [16, 28],
      [30, 2],
    ]) {
      const [x, y] = [(2 * column + 1) / SIZE - 1, 1 - (2 * row + 1) / SIZE];
      const toEye = unit([-x, -y, 1]);
      const towards = [
        [0.5 - x, 0.5 - y, 0.7],
        [-1 - x, -y, 0.5],
        [0, -3, 4],
      ].map(unit);
      const expected = towards.map(([lx, ly, lz], c) => {
        const highlight = Math.max(0, -lx * toEye[0] - ly * toEye[1] + lz * toEye[2]) ** 8;
        return [0.1, 0.05, 0.1][c] + [1, 0.5, 1][c] * ([0.4, 0.5, 0.3][c] * lz + [0.3, 0.4, 0.5][c] * highlight);
      });
      expect(pixelAt(picture, column, row)).toEqual(near(...expected, 1));
    }
  },
);

it('multiplies in vertex colours, and follows a change of material', async () => {
  const { middleOf } = await studio();
  const model = parseObj(square('m', 0, '1 0.5 0.2'), 'newmtl m\nKd 0.5 1 1');
  expect(await middleOf(model)).toEqual(near(0.5, 0.5, 0.2));
  model.meshes[0].material.diffuse = [1, 0, 1];
  expect(await middleOf(model)).toEqual(near(1, 0, 0.2));
});

it('shows a map of any size upright, and applies its scale and offset', async () => {
  const { shoot } = await studio();
  const quarters = Array.from(
    { length: 100 },
    (_, i) => [0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff][Number(i % 10 >= 5) + 2 * Number(i >= 50)],
  );
  const cornersOf = (picture) =>
    [
      [8, 8],
      [24, 8],
      [8, 24],
    ].map(([x, y]) => picture.getPixel(x, y));
  expect(cornersOf(await shoot(textured(quarters, 10)))).toEqual([0xff0000, 0x00ff00, 0x0000ff]);
  expect(cornersOf(await shoot(textured(quarters, 10, '-s -1 1 -o 0 0.5')))).toEqual([0xffffff, 0x0000ff, 0x00ff00]);
  expect(cornersOf(await shoot(textured(quarters, 10, '-o 1 0 -clamp on')))).toEqual([0x00ff00, 0x00ff00, 0xffffff]);
});

it('blends see-through meshes from far to near, over the opaque ones', async () => {
  const { middleOf } = await studio();
  const mtl = 'newmtl red\nKd 1 0 0\nd 0.5\nnewmtl green\nKd 0 1 0\nd 0.5\nnewmtl blue\nKd 0 0 1';
  const model = parseObj(
    square('red', 0.2) +
      square('green', 0.1) +
      square('blue') +
      square('green', -0.05).replace('usemtl', 'g hidden\nusemtl'),
    mtl,
  );
  expect(await middleOf(model)).toEqual(near(0.5, 0.25, 0.25));
});

it("shows what is behind a map's clear pixels", async () => {
  const { middleOf } = await studio();
  expect(await middleOf(textured([0x00ff0000], 1, '', square('green', -0.1)))).toEqual(near(0, 1, 0));
  expect(await middleOf(textured([0x80ff0000], 1, '', square('green', -0.1)))).toEqual(near(0.5, 0.5, 0));
});

it('lights the back of a face like its front, unless it is single-sided', async () => {
  const { renderer, camera, middleOf } = await studio({ lights: [{ direction: Vector3D.Z_AXIS }] });
  const model = parseObj(square(''));
  camera.yaw = Math.PI;
  expect(await middleOf(model)).toEqual(near(0.8, 0.8, 0.8));
  renderer.doubleSided = false;
  expect(await middleOf(model)).toEqual([0, 0, 0]);
});

it('keeps normals and fronts right under a mirroring, uneven transform', async () => {
  const { middleOf } = await studio({ doubleSided: false });
  const transform = new Matrix3D();
  transform.appendRotation(45, Vector3D.Y_AXIS);
  transform.appendScale(-2, 1, 1);
  transform.appendTranslation(0.1, 0.2, -1);
  // The normal (1, 0, 1) becomes (-1/2, 0, 1).
  expect(await middleOf(parseObj(square('')), transform)).toEqual(near(...Array(3).fill(0.8 / Math.hypot(0.5, 1))));
});

it('draws more groups than a context has buffers, in one call for each material', async () => {
  const { context, middleOf } = await studio({ doubleSided: false });
  const groups = Array.from({ length: 5000 }, (_, i) => `g ${i}\nusemtl ${'ab'[i % 2]}\nv ${i} 9 0\nf -1 -1 -1\n`);
  const draws = vi.spyOn(context, 'drawTriangles');
  expect(await middleOf(parseObj(groups.join('') + square('b'), 'newmtl a\nnewmtl b\nKd 0 1 0'))).toEqual(
    near(0, 1, 0),
  );
  expect(draws).toHaveBeenCalledTimes(2);
});

it('uploads a model once, and frees it on release', async () => {
  const { context, renderer, shoot } = await studio();
  await shoot(textured([0xff000000], 1));
  const [model, before] = [textured([0xffffffff], 1), context.totalGPUMemory];
  await shoot(model);
  const loaded = context.totalGPUMemory;
  await shoot(model);
  expect([loaded > before, context.totalGPUMemory]).toEqual([true, loaded]);
  renderer.release(model);
  expect(context.totalGPUMemory).toBe(before);
});

it('refuses a fifth light', async () => {
  const { shoot } = await studio({ lights: Array(5).fill(HEAD_ON) });
  expect(() => shoot(parseObj(square('')))).toThrow('There are 5 lights. Use at most 4.');
});
