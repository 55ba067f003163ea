import type { Context3D, Program3D } from 'stage3d-webgpu';
import { FilterChain, FragmentFilter, Image } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { flashError, pixelAt } from '../support/context.ts';
import { countDifferences, createStage, frameOf, placed, textureOf } from '../support/stage.ts';
import { sampleImage } from './support.ts';

/** Shows the result of a filter on 8 black columns and 8 white ones, and gives the two pixels on each side of the edge. */
async function edgeThrough(filter: FragmentFilter) {
  const stage = await createStage();
  stage.addChild(placed(new Image(textureOf([[0, 0xffffff]], 8)), { filter }));
  return async () => {
    const picture = await frameOf(stage);
    return [6, 7, 8, 9].map((x) => pixelAt(picture, x, 4)[0]);
  };
}

const SHARP = [0, 0, 255, 255];
/** Enlarged twice, the pixels beside an edge lie a quarter of the way to the texel beyond it. */
const SMOOTH = [0, 0.25, 0.75, 1].map((share) => expect.toSatisfy((red) => Math.abs(red - 255 * share) <= 1));

it('enlarges a coarse output smoothly, or in blocks once textureSmoothing is none', async () => {
  const filter = new FragmentFilter(1, 0.5);
  const edge = await edgeThrough(filter);
  expect(await edge()).toEqual(SMOOTH);
  filter.textureSmoothing = 'none';
  expect(await edge()).toEqual(SHARP);
});

it('samples a coarse input by the textureSmoothing of the filter that reads it', async () => {
  const reader = new FragmentFilter();
  const edge = await edgeThrough(new FilterChain(new FragmentFilter(1, 0.5), reader));
  expect(await edge()).toEqual(SMOOTH);
  reader.textureSmoothing = 'none';
  expect(await edge()).toEqual(SHARP);
});

it('refuses an unknown textureSmoothing, and keeps the one it had', () => {
  const filter = new FragmentFilter();
  expect(() => Object.assign(filter, { textureSmoothing: 'linear' })).toThrow(flashError(2008));
  expect(filter.textureSmoothing).toBe('bilinear');
});

it('keeps the resolution of its input, and not its own, with maintainResolutionAcrossPasses', async () => {
  const coarse = new FragmentFilter(1, 0.5);
  const edge = await edgeThrough(new FilterChain(coarse));
  expect(await edge()).toEqual(SMOOTH);
  coarse.maintainResolutionAcrossPasses = true;
  expect(await edge()).toEqual(SHARP);
});

/** Written as for Starling 1. */
class CopyFilter extends FragmentFilter {
  passes = 0;
  private program: Program3D;

  constructor(private readonly sourceOf: (filter: FragmentFilter) => string | null) {
    super();
  }

  protected override createPrograms() {
    this.program = this.assembleAgal(this.sourceOf(this));
  }

  protected override activate(_pass: number, context: Context3D) {
    this.passes++;
    context.setProgram(this.program);
  }
}

it.each<[string, (filter: FragmentFilter) => string | null]>([
  ['read from the class', () => FragmentFilter.STD_FRAGMENT_SHADER],
  ['read from the filter', (filter) => filter.STD_FRAGMENT_SHADER],
  ['left to be the default', () => null],
])('copies its input with the standard fragment shader, %s', async (_, sourceOf) => {
  const stage = await createStage({ color: 0x204060 });
  const image = stage.addChild(sampleImage());
  const plain = await frameOf(stage);
  const filter = new CopyFilter(sourceOf);
  image.filter = filter;
  expect([countDifferences(await frameOf(stage), plain, 1), filter.passes]).toEqual([0, 1]);
});
