import * as fc from 'fast-check';
import { type BitmapData, Matrix, Point, Rectangle } from 'stage3d-webgpu';
import { type Graphics, Shape, Sprite, Texture } from 'stage3d-webgpu/scene';
import { describe, expect, it } from 'vitest';
import { flashError, pixelAt } from '../support/context.ts';
import { cells, countDifferences, createStage, frameOf, inkOf, loseContext, placed, quadAt } from '../support/stage.ts';

const SIZE = 64;

function shapeOf(draw: (g: Graphics) => void) {
  const shape = new Shape();
  draw(shape.graphics);
  return shape;
}

/** Gives a function that pictures one drawing after another on a black stage. */
async function easel(options = {}) {
  const stage = await createStage({ width: SIZE, height: SIZE, ...options });
  return (draw: (g: Graphics) => void, properties = {}) => {
    stage.removeChildren(0, undefined, true);
    stage.addChild(placed(shapeOf(draw), properties));
    return frameOf(stage);
  };
}

const ink = (picture: BitmapData) => picture.data.reduce((sum, value, i) => (i % 4 === 0 ? sum + value / 255 : sum), 0);
const red = (picture: BitmapData, x: number, y: number) => pixelAt(picture, x, y)[0];

/** The greatest difference from the share of each pixel for which `isInside` holds. */
function worstCoverageError(picture: BitmapData, isInside: (x: number, y: number) => boolean) {
  let worst = 0;
  for (let i = 0; i < SIZE * SIZE; i++) {
    const [x, y] = [i % SIZE, Math.floor(i / SIZE)];
    let inside = 0;
    for (let s = 0; s < 256; s++) inside += +isInside(x + ((s % 16) + 0.5) / 16, y + ((s >> 4) + 0.5) / 16);
    worst = Math.max(worst, Math.abs(inside / 256 - red(picture, x, y) / 255));
  }
  return worst;
}

function polygon(g: Graphics, ...points: number[]) {
  g.moveTo(points[0], points[1]);
  for (let i = 2; i < points.length; i += 2) g.lineTo(points[i], points[i + 1]);
}

const gradientBox = (width: number, height: number, x = 0, y = 0) => {
  const matrix = new Matrix();
  matrix.createGradientBox(width, height, 0, x, y);
  return matrix;
};

describe('fills', () => {
  it('are exact on whole pixels, and cover the right share of the others', async () => {
    const paint = await easel();
    const rectangle = await paint((g) => {
      g.beginFill(0xffffff);
      g.drawRect(4, 6, 20, 10);
    });
    expect([inkOf(rectangle), ink(rectangle)]).toEqual([[4, 6, 20, 10], 200]);
    const circle = await paint((g) => {
      g.beginFill(0xffffff);
      g.drawCircle(30.3, 31.7, 25);
    });
    expect(worstCoverageError(circle, (x, y) => Math.hypot(x - 30.3, y - 31.7) < 25)).toBeLessThan(0.14);
    const sliver = await paint((g) => {
      g.beginFill(0xffffff);
      g.drawRect(2, 10.2, 60, 0.3);
    });
    expect(ink(sliver)).toBeGreaterThan(12);
    expect(ink(sliver)).toBeLessThan(24);
  });

  it('stay smooth when scaled up, also after being drawn small', async () => {
    const stage = await createStage({ width: SIZE, height: SIZE });
    const shape = stage.addChild(
      shapeOf((g) => {
        g.beginFill(0xffffff);
        g.drawCircle(1, 1, 0.75);
      }),
    );
    await frameOf(stage);
    shape.scale = 32;
    expect(worstCoverageError(await frameOf(stage), (x, y) => Math.hypot(x - 32, y - 32) < 24)).toBeLessThan(0.14);
  });

  it('follow quadratic and cubic curves', async () => {
    const paint = await easel();
    // A parabola takes two thirds of its box, and this cubic three fifths of its control polygon's.
    expect(
      ink(
        await paint((g) => {
          g.beginFill(0xffffff);
          g.moveTo(2, 2);
          g.curveTo(32, 92, 62, 2);
        }),
      ),
    ).toBeCloseTo(1800, -1.2);
    expect(
      ink(
        await paint((g) => {
          g.beginFill(0xffffff);
          g.moveTo(2, 2);
          g.cubicCurveTo(2, 62, 62, 62, 62, 2);
        }),
      ),
    ).toBeCloseTo(2160, -1.2);
  });

  it('leave holes by the even-odd rule, and none by the non-zero rule unless the outline runs the other way', async () => {
    const paint = await easel();
    const square = (inset: number) => [
      inset,
      inset,
      SIZE - inset,
      inset,
      SIZE - inset,
      SIZE - inset,
      inset,
      SIZE - inset,
    ];
    const mirrored = square(20).map((value, i) => (i % 2 ? value : SIZE - value));
    const nested = async (inner: number[], winding: any) => {
      const picture = await paint((g) => {
        g.beginFill(0xffffff);
        g.drawPath([1, 2, 2, 2, 1, 2, 2, 2], [...square(4), ...inner], winding);
      });
      return Math.round(ink(picture));
    };
    const [solid, holed] = [56 * 56, 56 * 56 - 24 * 24];
    expect([
      await nested(square(20), 'evenOdd'),
      await nested(square(20), 'nonZero'),
      await nested(mirrored, 'nonZero'),
    ]).toEqual([holed, solid, holed]);
  });

  it('agree with hit tests on random self-crossing outlines, and never paint a pixel twice', async () => {
    const paint = await easel();
    const outlines = fc.array(fc.integer({ min: 2, max: 62 }), { minLength: 12, maxLength: 12 });
    for (const points of await fc.sample(outlines, { seed: 3, numRuns: 12 })) {
      const draw = (g: Graphics) => {
        g.beginFill(0xffffff, 0.5);
        polygon(g, ...points);
      };
      const [shape, picture] = [shapeOf(draw), await paint(draw)];
      for (let i = 0; i < SIZE * SIZE; i += 3) {
        const [x, y] = [i % SIZE, Math.floor(i / SIZE)];
        const around = Array.from({ length: 49 }, (_, s) =>
          shape.containsPoint(new Point(x - 1 + (s % 7) / 2, y - 1 + Math.floor(s / 7) / 2)),
        );
        if (around.every(Boolean)) expect(red(picture, x, y)).toBeCloseTo(128, -1.5);
        if (!around.some(Boolean)) expect(red(picture, x, y)).toBeLessThan(128);
      }
    }
  });

  it('go on in a second mesh past 65,535 vertices', async () => {
    const picture = await (await easel())((g) => {
      for (let i = 0; i < 6000; i++) {
        g.beginFill(i < 5999 ? 0x0000ff : 0xff0000);
        g.drawRect(i % 60, 8, 4, 4);
      }
    });
    expect([pixelAt(picture, 2, 10), pixelAt(picture, 61, 10)]).toEqual([
      [0, 0, 255, 255],
      [255, 0, 0, 255],
    ]);
  });
});

describe('lines', () => {
  it('have the area that their caps and joints give', async () => {
    const paint = await easel();
    const corner = async (caps: any, joints: any, limit = 3) =>
      ink(
        await paint((g) => {
          g.lineStyle(12, 0xffffff, 1, false, 'normal', caps, joints, limit);
          polygon(g, 10, 10, 50, 10, 50, 50);
        }),
      );
    const mitred = 80 * 12;
    for (const [caps, joints, area, limit] of [
      ['none', 'miter', mitred],
      ['none', 'bevel', mitred - 18],
      ['none', 'miter', mitred - 18, 1.4],
      ['none', 'round', mitred - 36 + 9 * Math.PI],
      ['square', 'miter', mitred + 144],
      ['round', 'miter', mitred + 36 * Math.PI],
    ] as const) {
      expect(Math.abs((await corner(caps, joints, limit)) - area), `${caps} ${joints}`).toBeLessThan(3);
    }
  });

  it('show a translucent line once where it crosses itself, and above the fill', async () => {
    const picture = await (await easel())((g) => {
      g.lineStyle(8, 0xff0000, 0.5);
      g.beginFill(0x0000ff);
      polygon(g, 8, 8, 56, 56, 56, 8, 8, 56);
      g.endFill();
    });
    expect(red(picture, 32, 32)).toBeCloseTo(128, -0.5);
    // The closing edge is drawn too.
    expect(pixelAt(picture, 10, 32).map((channel) => Math.round(channel / 64))).toEqual([2, 0, 2, 4]);
  });

  it('are a pixel wide as hairlines, fainter when thinner, and keep their thickness with scale mode none', async () => {
    const paint = await easel();
    const column = async (thickness: number, mode: any) => {
      const picture = await paint(
        (g) => {
          g.lineStyle(thickness, 0xffffff, 1, false, mode);
          polygon(g, -2, 4.125, 20, 4.125);
        },
        { scale: 4 },
      );
      return ink(picture) / SIZE;
    };
    for (const [thickness, mode, width] of [
      [0, 'normal', 1],
      [0.1, 'normal', 0.4],
      [3, 'normal', 12],
      [3, 'none', 3],
    ] as const) {
      expect(await column(thickness, mode)).toBeCloseTo(width, 1);
    }
  });
});

describe('paints', () => {
  it.each([
    ['pad', (t: number) => Math.min(1, Math.max(0, t))],
    ['repeat', (t: number) => t - Math.floor(t)],
    ['reflect', (t: number) => 1 - Math.abs(1 - Math.abs(t % 2))],
  ] as const)('spread linear and focal gradients by %s', async (spread, fold) => {
    const paint = await easel({ profile: 'baselineConstrained' });
    const fill = (type: any, box: Matrix, focus = 0) =>
      paint((g) => {
        g.beginGradientFill(type, [0, 0xff0000], [1, 1], [0, 255], box, spread, 'rgb', focus);
        g.drawRect(0, 0, SIZE, SIZE);
      });
    const linear = await fill('linear', gradientBox(16, 16, 24));
    // Along the axis, the place runs evenly from the focus at x = 40 to the circle at 16 and at 48.
    const radial = await fill('radial', gradientBox(32, 32, 16, 16.5), 0.5);
    for (let x = 0; x < SIZE; x++) {
      const centre = x + 0.5;
      expect(Math.abs(red(linear, x, 9) - 255 * fold((centre - 24) / 16))).toBeLessThan(2);
      expect(
        Math.abs(red(radial, x, 32) - 255 * fold(centre < 40 ? (40 - centre) / 24 : (centre - 40) / 8)),
      ).toBeLessThan(2);
    }
  });

  it('mix colours and alphas apart, in linear light on request, and paint lines too', async () => {
    const paint = await easel();
    const middle = async (alphas: number[], method: any) => {
      const picture = await paint((g) => {
        g.lineStyle(20);
        g.lineGradientStyle('linear', [0, 0xff0000], alphas, [0, 255], gradientBox(63, 63, 1), 'pad', method);
        polygon(g, 0, 32, 64, 32);
      });
      return red(picture, 32, 32);
    };
    expect(await middle([0, 1], 'rgb')).toBeCloseTo(64, -0.6);
    expect(await middle([1, 1], 'linearRGB')).toBeCloseTo(188, -0.6);
  });

  it('repeat or extend a bitmap, or a turned part of an atlas, under a matrix', async () => {
    const paint = await easel();
    const stripes = cells([[0xff0000, 0x00ff00, 0x0000ff]]);
    const atlas = Texture.fromBitmapData(
      cells([
        [0xffffff, 0xff0000],
        [0xffffff, 0x00ff00],
        [0xffffff, 0x0000ff],
      ]),
    );
    for (const source of [stripes, Texture.fromTexture(atlas, new Rectangle(1, 0, 1, 3), null, true)]) {
      for (const repeat of [true, false]) {
        const picture = await paint((g) => {
          g.beginBitmapFill(source, new Matrix(8, 0, 0, 8, 8, 0), repeat);
          g.drawRect(0, 0, SIZE, SIZE);
        });
        const expected = repeat
          ? [0x0000ff, 0xff0000, 0x00ff00, 0x0000ff, 0xff0000]
          : [0xff0000, 0xff0000, 0x00ff00, 0x0000ff, 0x0000ff];
        expect([4, 12, 20, 28, 36].map((x) => picture.getPixel(x, 40))).toEqual(expected);
      }
    }
  });

  it('map a bitmap onto triangles with no seam, and cull them by their turn', async () => {
    const paint = await easel();
    const texels = [
      [0xff0000, 0x00ff00],
      [0x0000ff, 0xffffff],
    ];
    const quad = (culling: any) =>
      paint((g) => {
        g.beginBitmapFill(cells(texels));
        g.drawTriangles([0, 0, 64, 0, 64, 64, 0, 64], [0, 1, 2, 0, 2, 3], [0, 0, 1, 0, 1, 1, 0, 1], culling);
      });
    expect(countDifferences(await quad('negative'), cells(texels, 32))).toBe(0);
    expect(ink(await quad('positive'))).toBe(0);
  });
});

it("draws a sprite's graphics beneath its children, in one draw with them", async () => {
  const stage = await createStage();
  const sprite = stage.addChild(new Sprite());
  sprite.addChild(quadAt(0, 0, 16, 32, 0x00ff00));
  await frameOf(stage);
  sprite.graphics.beginFill(0xff0000);
  sprite.graphics.drawRect(0, 0, 32, 32);
  const picture = await frameOf(stage);
  expect([picture.getPixel(8, 8), picture.getPixel(24, 8), stage.painter.drawCount]).toEqual([0x00ff00, 0xff0000, 1]);
  sprite.graphics.clear();
  expect((await frameOf(stage)).getPixel(24, 8)).toBe(0);
});

it('masks with exactly its own area, and is soft again afterwards', async () => {
  const stage = await createStage();
  const content = stage.addChild(quadAt(0, 0, 32, 32));
  const mask = stage.addChild(
    shapeOf((g) => {
      g.beginFill(0xffffff);
      polygon(g, 4, 4, 20.3, 4, 20.3, 12, 12, 12, 12, 20, 4, 20);
    }),
  );
  await frameOf(stage);
  content.mask = mask;
  const masked = await frameOf(stage);
  expect([inkOf(masked), ink(masked)]).toEqual([[4, 4, 16, 16], 192]);
  content.mask = null;
  content.visible = false;
  expect(red(await frameOf(stage), 20, 8)).toBeCloseTo(77, -1.3);
});

it('copies a drawing that outlives its source and a lost context', async () => {
  const stage = await createStage();
  const source = stage.addChild(
    shapeOf((g) => {
      g.beginBitmapFill(cells([[0xff0000, 0x00ff00]]));
      g.drawCircle(12, 12, 10);
      g.beginGradientFill('radial', [0xffffff, 0x0000ff], [1, 0.5], [0, 255], gradientBox(20, 20, 10, 10));
      g.drawRoundRect(10, 10, 20, 20, 8);
    }),
  );
  const before = await frameOf(stage);
  stage.addChild(new Shape()).graphics.copyFrom(source.graphics);
  stage.removeChild(source, true);
  await loseContext(stage);
  expect(countDifferences(await frameOf(stage), before)).toBe(0);
});

it('gives back the textures of gradients that are redrawn without end', async () => {
  const stage = await createStage();
  const { graphics } = stage.addChild(new Shape());
  const memory = Array.from({ length: 40 }, (_, frame) => {
    graphics.clear();
    graphics.beginGradientFill('linear', [frame, 0xffffff], [1, 1], [0, 255]);
    graphics.drawRect(0, 0, 20, 20);
    graphics.beginBitmapFill(cells([[frame]]));
    graphics.drawRect(0, 0, 10, 10);
    stage.nextFrame();
    return stage.painter.context.totalGPUMemory;
  });
  expect(memory.at(-1)).toBe(memory[10]);
});

it('measures with and without strokes, and is hit only where it is drawn', () => {
  const shape = shapeOf((g) => {
    g.lineStyle(4);
    g.beginFill(0, 0);
    g.drawCircle(0, 0, 20);
    g.drawCircle(0, 0, 10);
  });
  const sides = ({ x, y, width, height }: Rectangle) => [x, y, width, height].map((value) => +value.toFixed(1));
  expect([sides(shape.getBounds(shape)), sides(shape.getRect(shape))]).toEqual([
    [-22, -22, 44, 44],
    [-20, -20, 40, 40],
  ]);
  expect([0, 7.5, 8.5, 15, 21.5, 22.5].map((x) => shape.hitTest(new Point(x, 0.1)) === shape)).toEqual([
    false,
    false,
    true,
    true,
    true,
    false,
  ]);
});

it('refuses bad arguments by name, and keeps what was drawn', () => {
  const shape = shapeOf((g) => {
    g.beginFill(0);
    g.drawRect(0, 0, 5, 5);
  });
  const g: any = shape.graphics;
  expect(() => g.drawRect(0, 0, Number.NaN, 50)).toThrow('drawRect got NaN');
  expect(() => g.lineTo('9', 90)).toThrow('lineTo got "9"');
  expect(() => g.beginFill('#fff')).toThrow('Pass a number');
  expect(() => g.lineStyle(1, 0, 1, false, 'normal', 'butt')).toThrow(flashError(2008));
  expect(() => g.beginGradientFill('linear', [0, 1], [1], [0, 255])).toThrow('2 colors, 1 alphas and 2 ratios');
  expect(() => g.drawPath([1, 2, 2], [0, 0, 90, 90, 7])).toThrow('end within command 2');
  expect(() => g.drawPath(new Uint8Array(1_000_001), [])).toThrow('at most 1000000 segments');
  expect([shape.width, shape.height]).toEqual([5, 5]);
});

it.each([
  [0, 'normal', 1],
  [2, 'none', 2],
] as const)(
  'keeps a line of %i with scale mode %s as thick on every side when one axis is scaled',
  async (thickness, mode, pixels) => {
    const stage = await createStage({ width: SIZE, height: SIZE });
    const shape = stage.addChild(new Shape());
    shape.graphics.lineStyle(thickness, 0xff0000, 1, false, mode);
    shape.graphics.drawRect(1, 1, 5, 5);
    for (const scaleY of [9, 3]) {
      const picture = await frameOf(placed(shape, { scaleX: 9, scaleY }).stage);
      const inkAlong = (at) => Array.from({ length: SIZE }, (_, i) => at(i)).reduce((sum, value) => sum + value) / 255;
      expect(inkAlong((y) => red(picture, 30, y))).toBeCloseTo(2 * pixels, 1);
      expect(inkAlong((x) => red(picture, x, 3 * scaleY))).toBeCloseTo(2 * pixels, 1);
    }
  },
);
