import type { Context3D } from 'stage3d-webgpu';
import {
  BitmapDataChannel,
  BlurFilter,
  ColorMatrixFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  FilterChain,
  FilterEffect,
  FragmentFilter,
  GlowFilter,
  Image,
  Program,
  type Texture,
} from 'stage3d-webgpu/scene';
import { Board } from '../scene/support/board.ts';
import { drawn, landscape, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';

/** A filter from one line or two of AGAL, which turn the input in ft0 into the output. */
function customFilter(agal: string, constants = [0, 0, 0, 0]): () => FragmentFilter {
  class Effect extends FilterEffect {
    protected override createProgram(): Program {
      return Program.fromSource(
        FilterEffect.STD_VERTEX_SHADER,
        `${FilterEffect.tex('ft0', 'v0', 0, this.texture as Texture)}\n${agal}\nmov oc, ft0`,
      );
    }

    protected override beforeDraw(context: Context3D): void {
      super.beforeDraw(context);
      context.setProgramConstantsFromVector('fragment', 0, constants);
    }
  }
  class Filter extends FragmentFilter {
    protected override createEffect(): FilterEffect {
      return new Effect();
    }
  }
  return () => new Filter();
}

function colorFilter(adjust: (filter: ColorMatrixFilter) => void): ColorMatrixFilter {
  const filter = new ColorMatrixFilter();
  adjust(filter);
  return filter;
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x2a2f45, 0, true);
  const picture = drawn(124, 116, (pen) => {
    pen.roundRect(0, 0, 124, 116, 18);
    pen.clip();
    landscape(pen, 124, 116, 250);
  });
  const waves = drawn(4, 32, (pen) => {
    for (let y = 0; y < 32; y += 0.5) {
      pen.fillStyle = `rgb(${128 + 127 * Math.sin((y * Math.PI) / 16)} 0 0)`;
      pen.fillRect(0, y, 4, 0.5);
    }
  });

  // Each makes a filter for an amount from 0 to 1.
  const filters: Record<string, (amount: number) => FragmentFilter> = {
    'Identity (custom)': customFilter(''),
    'Greyscale (custom)': customFilter('dp3 ft0.xyz, ft0, fc0', [0.299, 0.587, 0.114, 0]),
    'Inverse (custom)': customFilter('sub ft0.xyz, ft0.www, ft0.xyz'),
    Blur: (amount) => new BlurFilter(amount * 9, amount * 9),
    'Motion blur': (amount) => new BlurFilter(amount * 20, 0),
    Hue: (amount) => colorFilter((filter) => filter.adjustHue(amount * 1.4)),
    Contrast: (amount) => colorFilter((filter) => filter.adjustContrast(amount * 1.6)),
    Glow: (amount) => new GlowFilter(0x5ad7ff, 1.6, amount * 14),
    'Drop shadow': (amount) => new DropShadowFilter(amount * 20, 1, 0, 0.8, amount * 9),
    'Inner glow, knocked out': (amount) => new GlowFilter(0xffc857, 2, amount * 16, 0.5, true, true),
    Displacement: (amount) =>
      Object.assign(new DisplacementMapFilter(waves, BitmapDataChannel.RED, 0, amount * 24), { mapRepeat: true }),
    'A chain': (amount) =>
      new FilterChain(
        colorFilter((filter) => filter.tint(0xffc890, amount * 2)),
        new GlowFilter(0xffffff, 16, 1.5),
        new DropShadowFilter(6, 1, 0, 0.8, 4),
      ),
  };

  const board = new Board();
  const cards = Object.entries(filters).map(([title, create]) => {
    const image = Object.assign(new Image(picture), { x: -62, y: -58 });
    board.add(title, image);
    return { image, create };
  });
  board.fill(stage, 140);
  const apply = (): void => {
    for (const { image, create } of cards) {
      image.filter?.dispose();
      image.filter = create(amount.valueAsNumber);
    }
  };
  const amount = element('input', { type: 'range', min: '0', max: '1', step: '0.01', value: '0.5', oninput: apply });
  host.panel.append(element('label', {}, 'Amount', amount));
  apply();
  run();
};

export default demo;
