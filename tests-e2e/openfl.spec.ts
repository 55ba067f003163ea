// The adapter under OpenFL's npm package. What the page shows is compared with OpenFL's own WebGL.
import { expect, type Page, test } from '@playwright/test';
import { BitmapData } from '../src/index.ts';
import { comparePictures } from '../src/testing/index.ts';
import { frames } from './pages/openfl/frames.ts';
import { usePage, watchErrors } from './support/site.ts';

declare const loadOpenFL, installOpenFL, start, startApp, toolsFor, frames3D, nextFrames, app;

const site = usePage('openfl');
const MODES = { webgpu: /^WebGPU/, webgl: /^WebGL/, software: /^Software/ };

test.beforeEach(({ page }) => page.goto(site.url));

/** Starts an app as the global `app`. Without options it is on OpenFL's own WebGL. */
function open(page: Page, options: object | null, attributes = {}) {
  return page.evaluate(
    async ([options, attributes]) =>
      Object.assign(window, { app: await start(options, attributes) }) && app.context.driverInfo,
    [options, attributes],
  );
}

async function shown(page: Page) {
  const clip = await page.evaluate(async () => {
    await nextFrames();
    return app.stage.element.lastChild.getBoundingClientRect().toJSON();
  });
  return BitmapData.load(await page.screenshot({ clip }));
}

function watchWarnings(page: Page) {
  const warnings: string[] = [];
  page.on('console', (message) => message.text().startsWith('installOpenFL') && warnings.push(message.text()));
  return warnings;
}

test("draws what OpenFL's WebGL draws, on each back end", async ({ page }) => {
  const errors = watchErrors(page);
  const expected = new Map<string, BitmapData>();
  for (const [renderMode, driver] of [['own', /^OpenGL/] as const, ...Object.entries(MODES)]) {
    await page.reload();
    expect(await open(page, renderMode === 'own' ? null : { renderMode })).toMatch(driver);
    for (const name of Object.keys(frames)) {
      await page.evaluate(async (name) => {
        app.stage.element.remove();
        app.context.dispose(false);
        Object.assign(app, await startApp(app.openfl));
        await frames3D[name](app);
        app.context.present();
      }, name);
      const picture = await shown(page);
      if (renderMode === 'own') {
        expect(new Set(picture.getVector(picture.rect)).size + +name.startsWith('mip'), name).toBeGreaterThan(1);
        expected.set(name, picture);
        continue;
      }
      const { pass, message } = await comparePictures(picture, expected.get(name) as BitmapData, {
        tolerance: 2,
        name,
      });
      expect.soft(pass, `${name}, ${renderMode}: ${message}`).toBe(true);
    }
  }
  expect(errors).toEqual([]);
});

test("gives instances of OpenFL's classes, and every public member that they have", async ({ page }) => {
  await open(page, { renderMode: 'software' });
  const faults = await page.evaluate(() => {
    const { context, openfl } = app;
    const made = {
      Context3D: context,
      IndexBuffer3D: context.createIndexBuffer(3),
      VertexBuffer3D: context.createVertexBuffer(3, 2),
      Program3D: context.createProgram(),
      Texture: context.createTexture(2, 2, 'bgra', false),
      RectangleTexture: context.createRectangleTexture(2, 2, 'bgra', false),
      CubeTexture: context.createCubeTexture(2, 'bgra', false),
      VideoTexture: context.createVideoTexture(),
    };
    return Object.entries(made).flatMap(([name, object]) => {
      const type = openfl.display3D[name] ?? openfl.display3D.textures[name];
      const members = [...Object.keys(type.prototype), 'dispose'].filter((key) => !/^(__|constructor)/.test(key));
      const inherited = members.filter((key) => object[key] === type.prototype[key]);
      return object instanceof type ? inherited.map((key) => `${name}.${key}`) : [name];
    });
  });
  expect(faults).toEqual([]);
});

test("reads the back buffer into OpenFL's BitmapData", async ({ page }) => {
  await open(page, { renderMode: 'software' });
  const colors = await page.evaluate(() => {
    const { context, openfl } = app;
    const bitmap = new openfl.display.BitmapData(4, 4, true, 0xff000000);
    context.clear(1, 0.2, 0);
    context.drawToBitmapData(bitmap, new openfl.geom.Rectangle(0, 0, 2, 2), new openfl.geom.Point(2, 2));
    return [bitmap.getPixel(1, 1), bitmap.getPixel(2, 2)];
  });
  expect(colors).toEqual([0, 0xff3300]);
});

test('shows a video, and says when it has a frame', async ({ page }) => {
  await open(page, { renderMode: 'software' });
  const size = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 8 });
    const paint = () => Object.assign(canvas.getContext('2d') as any, { fillStyle: '#0f0' }).fillRect(0, 0, 16, 8);
    const stream = new app.openfl.net.NetStream(new app.openfl.net.NetConnection());
    Object.assign(stream.__video, { muted: true, srcObject: canvas.captureStream() }).play();
    setInterval(paint, 20);
    const texture = app.context.createVideoTexture();
    texture.attachNetStream(stream);
    await new Promise((resolve) => texture.addEventListener('textureReady', resolve));
    app.use('tex oc, v0, fs0 <2d>');
    app.context.setTextureAt(0, texture);
    app.draw(app.quad());
    app.context.present();
    return [texture.videoWidth, texture.videoHeight];
  });
  expect(size).toEqual([16, 8]);
  expect((await shown(page)).getPixel(30, 30) & 0xf0f0f0).toBe(0x00f000);
});

test("throws Flash's errors when it is strict", async ({ page }) => {
  await open(page, { renderMode: 'software', strict: true });
  const ids = await page.evaluate(() => {
    const { context, use, quad, draw, color } = app;
    const steps = [
      () => context.createTexture(3, 3, 'bgra', false),
      () => use('add oc, fc0, fc1'),
      () => draw(use('mov oc, fc0', 'mov op, va0'), quad()),
      () => draw(context.clear()),
      () => draw(context.setVertexBufferAt(1, null), color(1, 0, 0, 1)),
      () => context.setTextureAt(99, null),
    ];
    return steps.map((step) => {
      try {
        return step() ?? 0;
      } catch (error: any) {
        return error.errorID;
      }
    });
  });
  expect(ids).toEqual([3682, 3625, 3692, 3607, 0, 2006]);
});

test('makes a new context after a lost device or dispose(), and outlasts the loss of WebGL', async ({ page }) => {
  const errors = watchErrors(page);
  await page.evaluate(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      return Object.assign(window, { device: await requestDevice.call(this, descriptor) }).device;
    };
  });
  await open(page, {});
  for (const [loss, blue] of [
    ['device.destroy()', 1],
    ['app.context.dispose()', 0],
  ] as const) {
    await page.evaluate(
      async ([loss, blue]) => {
        const old = { ...app };
        await new Promise((resolve) => {
          app.stage3D.addEventListener('context3DCreate', resolve);
          new Function(loss as string)();
        });
        // An app may go on with the old context for a moment.
        old.draw(old.use('mov oc, fc0'), old.quad());
        old.context.present();
        if (old.context.driverInfo !== 'Disposed') throw new Error(old.context.driverInfo);
        Object.assign(app, toolsFor(app.openfl, app.stage3D.context3D));
        app.context.configureBackBuffer(64, 64, 0);
        app.context.clear(1, 0, blue);
        app.context.present();
      },
      [loss, blue],
    );
    expect((await shown(page)).getPixel(30, 30)).toBe(0xff0000 + blue * 255);
  }
  const isSame = await page.evaluate(async () => {
    const extension = app.stage.context3D.gl.getExtension('WEBGL_lose_context');
    for (const step of ['loseContext', 'restoreContext']) await nextFrames(extension[step]());
    return app.stage3D.context3D === app.context;
  });
  expect([isSame, (await shown(page)).getPixel(30, 30)]).toEqual([true, 0xff0000]);
  await page.evaluate(() => app.context.dispose(false));
  expect((await shown(page)).getPixel(30, 30)).toBe(0x204060);
  expect(await page.locator('canvas').count()).toBe(1);
  expect(errors).toEqual([]);
});

for (const renderer of ['webgl', 'canvas']) {
  test.describe(() => {
    test.use({ deviceScaleFactor: 2 });
    test(`follows a dense, moved and stretched ${renderer} canvas, which keeps the input`, async ({ page }) => {
      await open(page, { renderMode: 'software' }, { renderer, allowHighDPI: true });
      const box = await page.evaluate(() => {
        const canvas = app.stage.element.lastChild;
        Object.assign(canvas.style, { width: '128px', height: '128px', margin: '20px 30px' });
        app.stage3D.x = 32;
        app.context.clear(0, 1, 0);
        app.context.present();
        app.stage.addEventListener('mouseDown', ({ stageX }) => Object.assign(app, { stageX }));
        return canvas.getBoundingClientRect().toJSON();
      });
      const picture = await shown(page);
      expect(`${picture.getColorBoundsRect(0xffffff, 0x00ff00)}`).toBe('(x=64, y=0, w=128, h=128)');
      expect(picture.getPixel(10, 200)).toBe(0x204060);
      await page.mouse.click(box.x + 64, box.y + 10);
      expect(await page.evaluate(() => app.stageX)).toBe(64);
    });
  });
}

test("names what it cannot serve, and leaves the app on OpenFL's own WebGL", async ({ page }) => {
  const warnings = watchWarnings(page);
  const outcomes = await page.evaluate(async () => {
    const openfl = loadOpenFL();
    const results = [
      await installOpenFL(null),
      await installOpenFL({ ...openfl, display3D: { ...openfl.display3D, Program3D: undefined } }),
      await installOpenFL({ ...openfl, system: { Capabilities: { get_version: () => 'WEB 10,1,0,0' } } }),
      await installOpenFL({ ...openfl, display: { Stage3D: class {} } }),
      (await startApp(openfl)).context.driverInfo.slice(0, 6),
      await installOpenFL(openfl),
    ];
    const opaque = await startApp(openfl, { context: { background: 0, colorDepth: 16 } });
    return [...results, opaque.context.driverInfo.slice(0, 6)];
  });
  expect(outcomes).toEqual([false, false, false, false, 'OpenGL', true, 'OpenGL']);
  const causes = ['classes is null', 'openfl.display3D.Program3D', 'OpenFL 10.1.0', '__createContext', 'colorDepth'];
  expect(warnings).toEqual(causes.map((cause) => expect.stringContaining(cause)));
});
