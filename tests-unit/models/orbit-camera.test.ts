import { Vector3D } from 'stage3d-webgpu';
import { OrbitCamera } from 'stage3d-webgpu/models';
import { expect, it } from 'vitest';

const cameraAt = (yaw, pitch) => Object.assign(new OrbitCamera(), { yaw, pitch });

function project(camera, point, aspectRatio = 1) {
  const clip = camera.getViewProjection(aspectRatio).transformVector(point);
  clip.project();
  return clip;
}

it('looks from its position at its target', () => {
  const camera = cameraAt(Math.PI / 2, Math.PI / 6);
  camera.target.setTo(1, 2, 3);
  expect(camera.position.nearEquals(new Vector3D(1 + 2.5 * Math.sqrt(3), 4.5, 3), 1e-9)).toBe(true);
  const halfway = camera.position.add(camera.target);
  halfway.scaleBy(0.5);
  expect(project(camera, halfway)).toMatchObject({ x: expect.closeTo(0, 5), y: expect.closeTo(0, 5) });
});

it('pans so that the target follows the pointer', () => {
  const camera = cameraAt(0.7, 0.5);
  camera.pan(0.1, 0.25);
  expect(project(camera, new Vector3D())).toMatchObject({ x: expect.closeTo(0.2, 5), y: expect.closeTo(-0.5, 5) });
});

it.each([0.001, 1, 1e5])('frames a box of size %d in a narrow view', (size) => {
  const camera = cameraAt(1, -0.4);
  camera.frame({ min: [size, 0, 0], max: [2 * size, size, size] }, 0.5);
  const corners = Array.from(
    { length: 8 },
    (_, i) => new Vector3D((1 + (i & 1)) * size, ((i >> 1) & 1) * size, (i >> 2) * size),
  );
  const projected = corners.map((corner) => project(camera, corner, 0.5));
  const reach = Math.max(...projected.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
  expect([reach > 0.6, reach <= 1, projected.every(({ z }) => z > 0 && z < 1)]).toEqual([true, true, true]);
});

it('stops short of the poles and at the limits of zooming', () => {
  const camera = new OrbitCamera();
  camera.orbit(0, 9);
  camera.zoom(1e9);
  expect([camera.pitch < Math.PI / 2, camera.distance]).toEqual([true, camera.minDistance]);
});
