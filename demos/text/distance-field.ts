import { BitmapData } from 'stage3d-webgpu';
import { BitmapFont, DistanceFieldStyle, Quad, Sprite, TextField, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { onLayout, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element, select } from '../shell/dom.ts';
import multiDescriptor from './fonts/inter-msdf.fnt?raw';
import multiPage from './fonts/inter-msdf.png';
import singleDescriptor from './fonts/inter-sdf.fnt?raw';
import singlePage from './fonts/inter-sdf.png';

const GAP = 12;
const CAPTION_HEIGHT = 30;
/** In powers of two. */
const [LEAST_ZOOM, MOST_ZOOM] = [-2.5, 5];
const MODES = [
  { name: 'Basic', paper: 0x1e2230, ink: 0xf2f4fa, setUp: (style: DistanceFieldStyle) => style.setupBasic() },
  {
    name: 'Outline',
    paper: 0x2f6fed,
    ink: 0xffd84d,
    setUp: (style: DistanceFieldStyle) => style.setupOutline(0.2, 0x14204a),
  },
  {
    name: 'Glow',
    paper: 0x140c24,
    ink: 0xffffff,
    setUp: (style: DistanceFieldStyle) => style.setupGlow(0.45, 0xff3dae, 0.9),
  },
  {
    name: 'Shadow',
    paper: 0xf6efe2,
    ink: 0xe8553c,
    setUp: (style: DistanceFieldStyle) => style.setupDropShadow(0.15, 2, 2.5, 0x40200c, 0.5),
  },
];

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x12141d, 0, true);
  const fonts: Record<string, BitmapFont> = {
    multi: BitmapFont.parse(multiDescriptor, Texture.fromBitmapData(await BitmapData.load(multiPage))),
    single: BitmapFont.parse(singleDescriptor, Texture.fromBitmapData(await BitmapData.load(singlePage))),
  };

  const panels = MODES.map(({ name, paper, ink, setUp }) => {
    const panel = stage.addChild(new Sprite());
    const backdrop = panel.addChild(new Quad(1, 1, paper));
    const [word, caption] = [name, `${name}, from the same 40-pixel atlas`].map((text) => {
      const field = panel.addChild(new TextField(0, 0, text, new TextFormat(fonts.multi, 40, ink)));
      const style = new DistanceFieldStyle();
      setUp(style);
      field.style = style;
      field.autoSize = 'bothDirections';
      field.alignPivot();
      return field;
    });
    // However far it is zoomed, the word keeps off its caption.
    const window = panel.addChild(new Quad(1, 1));
    word.mask = window;
    return { panel, backdrop, window, word, caption };
  });

  onLayout(stage, (stageWidth, stageHeight) => {
    const columns = stageWidth > stageHeight ? 2 : 1;
    const width = (stageWidth - GAP) / columns - GAP;
    const height = (stageHeight - GAP) / (panels.length / columns) - GAP;
    for (const [i, { panel, backdrop, window, word, caption }] of panels.entries()) {
      Object.assign(panel, {
        x: GAP + (i % columns) * (width + GAP),
        y: GAP + Math.floor(i / columns) * (height + GAP),
      });
      Object.assign(backdrop, { width, height });
      Object.assign(window, { width, height: Math.max(0, height - CAPTION_HEIGHT) });
      Object.assign(word, { x: width / 2, y: window.height / 2 + 2 });
      Object.assign(caption, { x: width / 2, y: height - CAPTION_HEIGHT / 2, scale: Math.min(0.4, width / 860) });
    }
  });

  const chooseFont = (key: string): void => {
    for (const { word, caption } of panels) word.format.font = caption.format.font = fonts[key];
  };
  const drifts = element('input', { type: 'checkbox', checked: true });
  const zoom = element('input', { type: 'range', min: `${LEAST_ZOOM}`, max: `${MOST_ZOOM}`, step: '0.05', value: '0' });
  zoom.oninput = () => (drifts.checked = false);
  host.panel.append(
    element('label', {}, 'Zoom', zoom),
    element('label', {}, drifts, 'By itself'),
    select('Field', { multi: 'Multi-channel', single: 'Single channel' }, 'multi', chooseFont),
  );

  run((time) => {
    const power = drifts.checked ? 2.3 * Math.sin((time - 1) * 0.6) : zoom.valueAsNumber;
    if (drifts.checked && !zoom.matches(':focus')) zoom.valueAsNumber = power;
    for (const { word, window } of panels) {
      word.scale = Math.min(window.width / 180, window.height / 56) * 2 ** power;
      word.rotation = -0.08 * Math.cos((time - 1) * 0.4);
    }
  });
};

export default demo;
