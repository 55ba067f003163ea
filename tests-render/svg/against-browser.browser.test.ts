import { BitmapData } from 'stage3d-webgpu';
import { Image, parseSvg, SvgSprite, Texture } from 'stage3d-webgpu/scene';
import { expect, it } from 'vitest';
import { isFirefox } from '../support/context.ts';
import { countDifferences, createStage, frameOf } from '../support/stage.ts';
import { SVG_SAMPLES, svgOf } from '../support/svg-samples.ts';

const TEXT = svgOf(
  '<text x="32" y="28" font-family="sans-serif" font-size="22" text-anchor="middle">H<tspan fill="red" font-weight="bold">IL</tspan><tspan x="32" dy="26">\n T &amp; E </tspan></text>',
);

it('draws each group of features as the browser does', async () => {
  const stage = await createStage({ width: 64, height: 64, color: 0xffffff });
  // Firefox moves the glyphs of an SVG onto whole pixels, so its text is no reference.
  for (const [name, text] of Object.entries(isFirefox ? SVG_SAMPLES : { ...SVG_SAMPLES, text: TEXT })) {
    stage.removeChildren();
    stage.addChild(new Image(Texture.fromBitmapData(await BitmapData.load(new Blob([text])))));
    const expected = await frameOf(stage);
    stage.removeChildren();
    stage.addChild(new SvgSprite(parseSvg(text, { onWarning() {} })));
    expect(countDifferences(expected, new BitmapData(64, 64), 64), name).toBeGreaterThan(250);
    expect
      .soft(countDifferences(await frameOf(stage), expected, 64), name)
      .toBeLessThanOrEqual(name === 'text' ? 80 : 8);
  }
});
