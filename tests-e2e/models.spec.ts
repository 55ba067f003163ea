import { expect, test } from '@playwright/test';
import { useGallery, usePage, watchErrors } from './support/site.ts';

test.describe('the orbit camera', () => {
  const site = usePage('orbit');
  const cameraOf = (page) =>
    page.evaluate('({ yaw: camera.yaw, pitch: camera.pitch, distance: camera.distance, x: camera.target.x, scrollY })');
  const near = (fields) =>
    Object.fromEntries(
      Object.entries({ scrollY: 0, ...fields }).map(([name, value]) => [name, expect.closeTo(value, 2)]),
    );

  async function drag(page, x, y, button = 'left') {
    await page.mouse.move(200, 200);
    await page.mouse.down({ button });
    await page.mouse.move(x, y, { steps: 2 });
    await page.mouse.up({ button });
  }

  test.use({ hasTouch: true });
  test.beforeEach(({ page }) => page.goto(site.url));

  test('follows the mouse, also outside its element, until it is detached', async ({ page }) => {
    await drag(page, 300, 200, 'right');
    await drag(page, 500, 300);
    await page.mouse.move(200, 200);
    await page.mouse.wheel(0, 200);
    const moved = near({
      yaw: -0.75 * Math.PI,
      pitch: Math.PI / 4,
      distance: 5 * Math.exp(0.3),
      x: -2.5 * Math.tan(Math.PI / 8),
    });
    await expect.poll(() => cameraOf(page)).toEqual(moved);
    await page.evaluate('detach()');
    await drag(page, 300, 300);
    expect(await cameraOf(page)).toEqual(moved);
  });

  test('orbits with one finger and zooms with two, without scrolling the page', async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    async function swipe(...moments) {
      for (const [i, points] of [...moments, []].entries()) {
        const type = i === 0 ? 'touchStart' : points.length ? 'touchMove' : 'touchEnd';
        await session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        });
      }
    }
    await swipe([[200, 300]], [[200, 200]]);
    await swipe(
      [
        [150, 200],
        [250, 200],
      ],
      [
        [100, 200],
        [300, 200],
      ],
    );
    await expect.poll(() => cameraOf(page)).toMatchObject(near({ yaw: 0, pitch: -Math.PI / 4, distance: 2.5 }));
  });
});

test.describe('the model viewer', () => {
  const site = useGallery();

  test('opens dropped and chosen files, and says what is wrong with bad ones', async ({ page }) => {
    const errors = watchErrors(page);
    const status = page.locator('.panel [role=status]');
    await page.goto(`${site.url}?demo=models/viewer&still`);
    await expect(status).toHaveText('sculpture.obj: 250,000 triangles.', { timeout: 60_000 });

    const dataTransfer = await page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      dropped.items.add(
        new File(['mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nusemtl a\nf 1 2 3 4'], '<b>Tile.OBJ'),
      );
      dropped.items.add(new File(['newmtl a\nmap_Kd gone.png'], 'A.mtl'));
      return dropped;
    });
    await page.dispatchEvent('.stage', 'drop', { dataTransfer });
    await expect(status).toContainText('<b>Tile.OBJ: 2 triangles. "gone.png" could not be loaded');

    await page.setInputFiles('.panel input[type=file]', {
      name: 'bad.obj',
      mimeType: 'text/plain',
      buffer: Buffer.from('v 0 0 0\nf 1 1 2'),
    });
    await expect(status).toContainText('In bad.obj, line 2: there is no vertex 2');
    expect(errors).toEqual([]);
  });
});
