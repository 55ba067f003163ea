// A scene in which text, filters, masks, shapes and controls keep coming and going, for the endurance runs.
import { BitmapData } from 'stage3d-webgpu';
import { Button, List, ListCollection, Slider, TextInput } from 'stage3d-webgpu/layout';
import {
  BlurFilter,
  type DisplayObject,
  DropShadowFilter,
  Image,
  Quad,
  Shape,
  Sprite,
  type Stage,
  TextField,
  TextFormat,
  Texture,
} from 'stage3d-webgpu/scene';

export const SIZE = { width: 256, height: 192 };
const ALIVE = 24;

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export class BusyScene {
  private readonly random: () => number;
  private readonly layer: Sprite;
  private readonly counter = new TextField(120, 20, '', new TextFormat('sans-serif', 14, 0));
  private readonly ownTextures = new Map<DisplayObject, Texture>();
  private frame = 0;

  constructor(
    private readonly stage: Stage,
    seed: number,
  ) {
    this.random = seeded(seed);
    this.layer = stage.addChild(new Sprite());
    stage.addChild(this.counter);
  }

  /** Replaces the oldest object, moves another, and draws. */
  step(): void {
    const { layer, random } = this;
    if (layer.numChildren >= ALIVE) {
      const oldest = layer.removeChildAt(0, true);
      this.ownTextures.get(oldest)?.dispose();
      this.ownTextures.delete(oldest);
    }
    const object = layer.addChild(this.create(this.frame % 9, Math.floor(random() * 0xffffff)));
    Object.assign(object, { x: Math.floor(random() * 200), y: Math.floor(random() * 150) });
    if (random() < 0.3) object.filter = random() < 0.5 ? new BlurFilter(1 + random() * 2, 1) : new DropShadowFilter();
    if (random() < 0.3) object.mask = Object.assign(new Quad(40, 30), { rotation: random() < 0.5 ? 0 : 0.3 });
    layer.getChildAt(Math.floor(random() * layer.numChildren)).x += 1;
    this.counter.text = `Frame ${this.frame++}`;
    this.stage.nextFrame(0);
  }

  private create(kind: number, color: number): DisplayObject {
    const { random, frame } = this;
    if (kind === 0)
      return new TextField(70, 40, `Text ${color.toString(36)}`, new TextFormat('sans-serif', 10 + (frame % 7), color));
    if (kind === 1) return Object.assign(new Button(), { label: `No. ${frame}` });
    if (kind === 2) return Object.assign(new Slider(), { value: random() * 100, width: 80 });
    if (kind === 3) return Object.assign(new TextInput(), { text: `${color}`, width: 90 });
    if (kind === 4) {
      const dataProvider = new ListCollection(Array.from({ length: 50 }, (_, i) => ({ label: `Row ${frame + i}` })));
      return Object.assign(new List(), { dataProvider, width: 90, height: 70 });
    }
    if (kind === 5) {
      const image = new Image(Texture.fromBitmapData(new BitmapData(8 + (frame % 31), 20, false, color)));
      this.ownTextures.set(image, image.texture as Texture);
      return image;
    }
    if (kind === 6) return new Quad(10 + random() * 30, 20, color);
    const shape = new Shape();
    shape.graphics.lineStyle(2, 0);
    shape.graphics.beginGradientFill(kind === 7 ? 'linear' : 'radial', [color, 0xffffff], [1, 1], [0, 255]);
    shape.graphics.drawCircle(16, 16, 6 + random() * 10);
    return shape;
  }
}
